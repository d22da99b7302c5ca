"""Every wording that the reader knows: each concept, its spellings, and an example of each spelling.

A spelling is a regular expression over lower-case text with no accents; a space in it may be missing in the
document. Where two start alike, the longer comes first. A new supplier's wording is one more line: the tests put
its example into a bill, which must be read right with the line and not without it.

Units, months, bands and the small words between a label and its value are grammar, and stay with their parsers.
"""

from offers.readers.pdf._concept import ALONE, AT_THE_START, Concept

# fmt: off

_OF = r"(di |del |dell'|della |delle |d')?"
_SUPPLY = r"(luce|gas( naturale)?|energia( elettrica)?|ee)"
_TERMS = rf"{_OF}cond(izioni|\.)? econ(omiche|\.)?( dell'offerta| applicate)?"
_USE_FROM = r"consum[oi] (annuo )?(da|dall'|dalla data di)"
_OF_WHICH = r"(di cui|d\.c\.):? "
_SPEND = r"(totale |l[ae] )?(spes[ae] )?(per |di )?(la |il |i )?"

# What kind of document it is

BILL = Concept({
    r"totale da pagare": "Totale da pagare",
    r"totale (della )?bolletta": "Totale bolletta",
    r"totale (della )?fattura": "Totale fattura",
    r"importo (totale )?da pagare": "Importo da pagare",
    r"quanto (devo|devi|c'e da) pagare": "Quanto devo pagare?",
    r"scontrino": "Scontrino dell'energia",
})
SHEET = Concept({
    r"^\W*scheda sintetica": "Scheda sintetica",
    r"^\W*scheda di confrontabilita": "Scheda di confrontabilità",
    r"^\W*corrispettivi definiti": "Corrispettivi definiti da Prova",
    r"^\W*corrispettivi onnicomprensivi": "Corrispettivi onnicomprensivi",
    r"corrispettivi definiti dal venditore": "Tabella dei corrispettivi definiti dal venditore",
    r"^.{0,20}condizioni tecnico\W*economiche": "Condizioni Tecnico-Economiche",
    r"^condizioni economiche": "Condizioni economiche",
})

# Which supply a part of a bill is about

ELECTRICITY = Concept({
    r"energia elettrica": "Energia elettrica",
    r"elettricita": "Elettricità",
    r"luce": "Luce",
    r"ee": "EE",
})
GAS = Concept({
    r"gas( naturale| metano)?": "Gas naturale",
    r"metano": "Metano",
})
# Headings under which the subject may change from one supply to the other.
SECTION = Concept({
    r"caratteristiche (tecniche|(della )?fornitura)": "Caratteristiche tecniche della fornitura",
    r"elementi informativi": "Elementi informativi essenziali",
    r"informazioni storiche": "Informazioni storiche",
    r"letture": "Letture e consumi",
}, AT_THE_START)

# The customer

CUSTOMER_TYPE = Concept({
    rf"tipo(logia)? {_OF}cliente": "Tipologia del cliente",
    rf"tipo(logia)? {_OF}utenza": "Tipo di utenza",
    rf"tipo(logia)? {_OF}contratto": "Tipologia contratto",
    rf"tipo(logia)? {_OF}fornitura": "Tipo fornitura",
    rf"tipo(logia)? {_OF}uso": "Tipologia d'uso",
    rf"tipo(logia)? {_OF}pdr": "Tipologia PDR",
    r"categoria cliente": "Categoria cliente",
    r"^\W*tipologia(?= (:|$|domestic|altri usi))": "Tipologia",
    r"^\W*tariffa( applicata)?(?= :)": "Tariffa applicata",
})
HOME = Concept({r"domestic[aoi]": "Domestico"})
NOT_A_HOME = Concept({
    r"altri usi": "Altri usi",
    r"usi diversi": "Usi diversi",
    r"non domestic[aoi]": "Usi non domestici",
    r"bta ?[1-6]": "BTA3",
    r"servizio pubblico": "Attività di servizio pubblico",
    r"illuminazione pubblica": "Illuminazione pubblica",
})
CONDOMINIUM = Concept({r"condomini(o|al[ei])?": "Condominio a uso domestico"})
A_CONDOMINIUMS_NAME = Concept({
    r"(super)?condominio": "Condominio Aurora",
    r"cond(?=\.(?! (general|economic|contrattual|di )))": "COND. AURORA",
}, AT_THE_START)
LEGAL_FORM = Concept({
    r"s\.?r\.?l": "S.r.l.",
    r"s\.?p\.?a": "SpA",
    r"s\.?n\.?c": "snc",
    r"s\.?a\.?s": "S.a.s.",
})
RESIDENT = Concept({
    r"(domestic[oai] )?resident[ei]": "RESIDENTI",
    r"dom\.? res\.?": "DOM. RES.",
    r"(abitazione di|con) residenza": "Abitazione di residenza",
})
NON_RESIDENT = Concept({
    r"(domestic[oai] )?non (di )?residen(t[ei]|za)": "NON RESIDENTI",
    r"non res\.?": "DOM. NON RES.",
    r"divers[oa] da(lla| quell[oa] di)? residenza": "Abitazione diversa da quella di residenza",
    r"senza residenza": "Domestico senza residenza",
    r"residen(te|za)\W+no": "Domestico, residente: no",
})
IS_RESIDENT = Concept({
    r"(cliente )?residente": "Residente",
    r"residenza( anagrafica)?": "Residenza anagrafica",
}, AT_THE_START)
PUBLIC_BODY = Concept({
    r"scissione (dei )?pagament[oi]": "Scissione dei pagamenti",
    r"split\W*payment": "Split payment",
    r"art(icolo|\.)? 17\W*ter": "IVA art. 17-ter DPR 633/72",
    r"consip": "Convenzione Consip",
})
TENDER_CODE = Concept({
    r"c\.?i\.?g\.?( n\W| / cup)?": "Codice C.I.G.",
    r"identificativo (di )?gara": "Codice identificativo gara",
})
# In a notice about customers in general, and not about this one.
ABOUT_OTHERS = Concept({
    r"(cliente|famiglia|utente) (domestico )?(tipo|medi[oa])": "per un cliente tipo",
    r"esempio": "ad esempio",
    r"utenze": "per le utenze",
    r"clienti": "per i clienti",
    r"famiglie": "per le famiglie",
    r"canone": "il canone è dovuto",
    r"(pubbliche amministrazioni|enti)": "per le pubbliche amministrazioni",
    r"(se|qualora|in caso)": "se hai una casa",
})

# The holder, whose name must not pass for an offer's

HOLDER = Concept({
    r"intestatari[oa]( (del )?contratto| (della )?fornitura)?": "Intestatario contratto:",
    r"intestat[oa] a": "Intestato a",
    r"titolare": "Titolare:",
    r"ragione sociale": "Ragione sociale:",
    r"^cliente": "Cliente:",
    r"sig(\.ra|nora?|\.)?": "Sig.ra",
    r"spett(\.le|abile)": "Spett.le",
})
GREETING = Concept({
    r"gent(ile|ilissim[oa]|\.m[oa])": "Gentile",
    r"buon(giorno|asera| pomeriggio)": "Buongiorno",
    r"ciao": "Ciao",
    r"salve": "Salve",
    r"car(issim)?[oa]": "Cara",
    r"egr(egi[oa]|\.)": "Egregia",
    r"ben(venut|tornat|trovat)[oa]": "Bentornata",
    r"grazie": "Grazie",
    r"(ehi|hey)": "Ehi",
}, AT_THE_START)
STREET = Concept({
    r"v(ia|iale|\.le)": "Viale",
    r"p(iazza|iazzale|iazzetta|\.zz?a|\.le)": "P.zza",
    r"c(orso|\.so)": "Corso",
    r"largo": "Largo",
    r"vic(olo|o)": "Vicolo",
    r"strada": "Strada",
    r"loc(alita|\.)": "Località",
    r"c(ontrada|\.da)": "Contrada",
    r"fraz(ione|\.)": "Frazione",
})

# The supply's address

SUPPLY_ADDRESS = Concept({
    rf"(indirizzo|luogo|ubicazione|sede|comune) {_OF}fornitura": "Indirizzo di fornitura",
    rf"(indirizzo|ubicazione) {_OF}(punto( di \w+)?|utenza|contatore|pod|pdr)": "Indirizzo del punto di prelievo",
    r"punto di fornitura": "Punto di fornitura",
    rf"fornitura ((di )?{_SUPPLY} )?((attiva|sita|ubicata) )?(in|presso)": "Fornitura di energia elettrica in",
    r"(fornit[oa]|erogat[oa]|servit[oa]) in": "Servizio fornito in",
    rf"forniamo( {_SUPPLY})? in": "Forniamo energia in",
})
ADDRESS = Concept({r"indirizzo": "Indirizzo", r"ubicazione": "Ubicazione"}, AT_THE_START)
SUPPLY_HEADING = Concept({
    rf"((i )?(miei |tuoi )?dati {_OF}|la (mia|tua) )?fornitura( {_SUPPLY})?": "DATI FORNITURA",
    rf"(dati {_OF})?punto di (prelievo|riconsegna)": "Punto di prelievo",
    rf"(dati tecnici|caratteristiche( tecniche)?)( {_OF}fornitura)?": "Dati tecnici",
}, ALONE)
ANOTHER_ADDRESS = Concept({
    r"sede legale": "Sede legale",
    r"fatturazione": "Indirizzo di fatturazione",
    r"spedizione": "Indirizzo di spedizione",
    r"recapito": "Recapito",
    r"(inoltro|invio)": "Indirizzo di inoltro",
    r"corrispondenza": "Corrispondenza",
    r"(dati (del )?)?(cliente|intestatario|intestazione)(?= $)": "DATI CLIENTE",
    r"reclami": "Reclami",
    r"casella postale": "Casella postale 5",
})
COMPANY = Concept({
    r"p\.? iva": "P. IVA 01234",
    r"s\.?(p\.?a|r\.?l)": "Prova S.p.A.",
})

# The supply's technical facts

POWER = Concept({
    r"pot(enza|\.)? (contrattualmente )?imp(egnata|\.)": "Potenza impegnata",
    r"potenza contrattuale": "Potenza contrattuale",
})
METER_TYPE = Concept({
    rf"tipo(logia)? {_OF}misuratore": "Tipo di misuratore",
    rf"tipo(logia)? {_OF}contatore": "Tipologia contatore",
})
FIRST_GENERATION = Concept({r"prima generazione": "Elettronico di prima generazione", r"1 g": "1G"})
SECOND_GENERATION = Concept({r"seconda generazione": "Elettronico di seconda generazione", r"2 g": "2G"})
GAS_USE = Concept({
    rf"tipo(logia)? {_OF}(uso|utilizzo)": "Tipologia d'uso",
    rf"(categoria|destinazione) {_OF}(uso|utilizzo)": "Categoria d'uso",
})
HEATING = Concept({r"riscald\w*": "Riscaldamento"})
NO_HEATING = Concept({r"(senza|no|escluso) (il )?riscaldamento": "Cottura, senza riscaldamento"})
COOKING = Concept({r"cottura": "Cottura cibi", r"acqua calda": "Acqua calda sanitaria"})
CALORIFIC_VALUE = Concept({
    r"potere calorifico( sup(eriore|\.))?( convenzionale)?( \(?(p|pcs)\)?)?": "Potere calorifico superiore (P)",
    r"p\.?c\.?s\.?": "P.C.S.",
    r"coeff(iciente|\.)? \(?p\)?": "Coefficiente P",
})
VOLUME_COEFFICIENT = Concept({
    r"coeff(iciente|\.)? (corr(ettivo|\.) |di (conversione|correzione) )?(dei volumi )?\(?c\)?": "Coefficiente C",
    r"coeff(iciente|\.)? (correttivo|di conversione)": "Coefficiente correttivo",
})
METER_CLASS = Concept({
    rf"classe {_OF}(misuratore|contatore)": "Classe del misuratore",
    rf"calibro {_OF}(misuratore|contatore)": "Calibro contatore",
})
SUPPLY_START = Concept({
    rf"(attivazione|inizio|decorrenza) {_OF}fornitura": "Data di attivazione della fornitura",
    rf"(attivazione|inizio|decorrenza) {_OF}contratto": "Data inizio contratto",
    r"fornitura (attiva |attivata |iniziata )?(dal|il)": "Fornitura attiva dal",
    r"(nostro )?cliente dal": "Cliente dal",
    r"(con noi|in fornitura) dal": "Sei con noi dal",
    r"data (di )?attivazione(?= (:|$|\d))": "Data di attivazione",
})

# The period and its use

PERIOD = Concept({
    r"periodo (di )?riferimento(?! considerato)": "Periodo di riferimento",
    r"periodo (di )?competenza": "Periodo di competenza",
    r"periodo (oggetto )?(di |della )?fatturazione": "Periodo oggetto di fatturazione",
    r"periodo (di |dei )?consum[oi]": "Periodo di consumo",
    r"periodo (di )?fornitura": "Periodo di fornitura",
    r"periodo fatturato": "Periodo fatturato",
    r"bimestre (di )?(riferimento|competenza|fatturazione)": "Bimestre di riferimento",
})
# These name other periods too, so they count only where none of the above does.
LOOSE_PERIOD = Concept({
    r"^\W*periodo( (della )?bolletta)?": "Periodo",
    r"^\W*competenza": "Competenza",
    r"^\W*mes[ei] di (riferimento|competenza)": "Mese di riferimento",
    r"bolletta (di|del mese di|del periodo)": "La tua bolletta di",
    r"consumi fatturati": "Consumi fatturati",
    r"^\W*consumi(?= dal)": "Consumi dal",
})
USE_BILLED = Concept({
    r"(totale )?consum[oi] (total[ei] )?fatturat[oi]( (nel|del) periodo)?(?! negli)": "Consumo totale fatturato",
    r"(totale )?consum[oi] (total[ei] )?(nel|del) periodo": "Consumo del periodo",
    r"^\W*(kwh|s?mc) fatturati": "kWh fatturati",
    r"quanto h(o|ai) consumato": "Quanto ho consumato?",
    r"^\W*consumo$": "Consumo",
})
LOOSE_USE_BILLED = Concept({
    rf"consum[oi] (di )?{_SUPPLY}": "Consumo energia elettrica",
    r"totale consum[oi]": "Totale consumi",
    r"consum[oi] total[ei]": "Consumo totale",
    r"consumo di": "consumo di",
}, AT_THE_START)
USE_ESTIMATED = Concept({
    r"di cui (consum[oi] )?stimat[oi]": "di cui stimati",
    r"consum[oi] stimat[oi]": "Consumo stimato",
    r"^stimati$": "Stimati",
})
PART_ESTIMATED = Concept({r"di cui [\d.,]+ (kwh|s?mc) stimat[oi]": "di cui 205 kWh stimati"})
READING_ESTIMATED = Concept({r"stima(t[aeio])?": "Stimata", r"presunt[aeio]": "Presunta"})
YEARLY_USE = Concept({
    r"(totale )?consum[oi] (total[ei] )?annu(o|i|ale|ali)( aggiornato| tot(ale)?)?": "Consumo annuo",
    r"consum[oi] (dell'|nell')? anno mobile": "Consumo anno mobile",
    r"in un anno hai consumato": "In un anno hai consumato",
    r"(ultimi (12|dodici) mesi|ultimo anno),? hai consumato": "Negli ultimi 12 mesi hai consumato",
    r"consum[oi] (fatturat[oi] )?(negli |degli )?ultimi (12|dodici) mesi": "Consumo degli ultimi 12 mesi",
    r"consum[oi] (dell'|nell')? ultimo anno": "Consumo dell'ultimo anno",
})
USE_SINCE_THE_START = Concept({
    rf"{_USE_FROM} inizio( {_OF}(fornitura|contratto))?": "Consumo da inizio contratto",
    rf"{_USE_FROM} attivazione( {_OF}fornitura)?": "Consumo dall'attivazione",
})
# After "consumo annuo", these make it another figure.
NOT_THIS_YEAR = Concept({
    r"precedente": "precedente",
    r"scorso": "dello scorso anno",
    r"previsto": "previsto",
})
ALL_BANDS = Concept({
    r"tot(al[ei])?": "Totale",
    r"non (distint|suddivis|ripartit)[oi]": "non distinto per fasce",
    r"complessiv[oi]": "complessivo",
    r"tutte le fasce": "tutte le fasce",
})

# The receipt

RECEIPT = Concept({r"((il|lo) (tuo |mio )?)?scontrino": "Scontrino dell'energia"}, AT_THE_START)
# A number or a few words may come first, as in "Spesa totale quota consumi"; but not the offer box's "di cui".
_QUOTA = r"^\W*(?!di cui)(\w+\W+){0,4}?quot[ae] (?:{})"
ON_USE = Concept({
    r"(per |a |su |dei |sui )?(il? )?consum[io]": "Quota per consumi",
    r"energia": "Quota energia",
    r"variabil[ei]": "Totale quote variabili",
}, _QUOTA)
FIXED = Concept({r"fiss[ae]": "Quota fissa"}, _QUOTA)
ON_POWER = Concept({r"(per (la )?|di )?potenza": "Quota potenza"}, _QUOTA)
SALES = Concept({
    rf"({_OF_WHICH})?{_SPEND}vendita( {_OF}{_SUPPLY})?": "di cui spesa per la vendita di energia elettrica",
    rf"{_OF_WHICH}{_SPEND}materia": "di cui spese per la materia energia",
    rf"{_OF_WHICH}{_SPEND}(servizi|corrispettivi|costi) (di|per la) vendita": "di cui servizi di vendita",
}, AT_THE_START)
REGULATED = Concept({
    rf"({_OF_WHICH})?{_SPEND}(tariffa per l'uso della )?ret[ei]": "di cui spese per la rete e gli oneri generali",
    rf"{_OF_WHICH}{_SPEND}trasporto": "di cui spesa per il trasporto e gli oneri",
    rf"{_OF_WHICH}{_SPEND}(servizi|corrispettivi|costi) (di|per la) rete": "di cui servizi di rete",
    rf"{_OF_WHICH}{_SPEND}(gli )?oneri": "di cui oneri di sistema e rete",
}, AT_THE_START)
TAXES = Concept({
    r"(totale )?accis[ae](, addizional[ei])? (ed?|[+,/]) i\.?v\.?a\.?": "Accise e IVA",
    r"(totale )?imposte (ed?|[+,/]) i\.?v\.?a\.?": "Totale imposte e IVA",
    r"(totale )?iva (e |ed |\+ )(accise|imposte)": "IVA e accise",
}, AT_THE_START)
# An older bill may give the two apart.
EXCISE_ROW = Concept({r"(totale )?(imposte|accise)": "Totale imposte"}, AT_THE_START)
VAT_ROW = Concept({r"(totale )?i\.?v\.?a\.?": "Totale IVA"}, AT_THE_START)
SOCIAL_BONUS = Concept({
    r"bonus social[ei]": "Bonus sociale",
    r"bonus (elettrico|per disagio)": "Bonus per disagio economico",
}, AT_THE_START)
RECALCULATION = Concept({
    r"(totale )?ricalcol[io]": "Totale ricalcoli",
    r"(totale )?conguagli(o)?": "Conguaglio",
}, AT_THE_START)
EVENED_OUT = Concept({r"import[oi] collegat[oi] all' offerta": "Importi collegati all'offerta"}, AT_THE_START)
OTHER_ITEMS = Concept({r"(totale )?altre partite": "Altre partite"}, AT_THE_START)
BILL_TOTAL = Concept({
    r"totale (della )?bolletta": "Totale bolletta",
    r"totale (della )?fornitura": "Totale fornitura",
    r"totale (della )?fattura": "Totale fattura",
    rf"totale {_SUPPLY}(?=[\W\d]*(euro)?$)": "Totale energia elettrica",
}, AT_THE_START)
TO_PAY = Concept({
    r"totale da pagare": "Totale da pagare",
    r"importo (totale )?da pagare": "Importo da pagare",
}, AT_THE_START)
TV_LICENCE = Concept({
    r"canone (di )?abbonamento": "Canone di abbonamento alla televisione per uso privato",
    r"canone (rai|tv)": "Canone RAI",
}, AT_THE_START)
OLDER_SALES = Concept({
    rf"(totale )?{_SPEND}materia( prima)? (energia|gas)": "Spesa per la materia energia",
}, AT_THE_START)
OLDER_NETWORK = Concept({rf"(totale )?{_SPEND}trasporto": "Spesa per il trasporto"}, AT_THE_START)
OLDER_SYSTEM = Concept({rf"(totale )?{_SPEND}(gli )?oneri (generali )?di": "Spesa per oneri di sistema"}, AT_THE_START)

# The tax tables

EXCISE = Concept({
    r"accis[ae]": "Accisa",
    r"impost[ae]": "Imposta di consumo",
    r"erarial[ei]": "Erariale",
    r"addizional[ei]": "Addizionale regionale",
})
VAT = Concept({r"i\.?v\.?a": "I.V.A."})
AFTER_THE_TAXES = Concept({
    r"quota": "Quota energia",
    r"oneri": "Oneri generali di sistema",
    r"(asos|arim)": "Componente ASOS",
    r"letture": "Letture",
})

# The offer

OFFER_NAME = Concept({
    rf"nome {_OF}offerta( commerciale)?( {_SUPPLY}(?= (:|$)))?": "Nome offerta",
    rf"denominazione (commerciale )?{_OF}offerta( commerciale)?": "Denominazione commerciale dell'offerta",
    r"^\W*offerta commerciale": "Offerta commerciale",
    r"^\W*offerta (attiva|sottoscritta|applicata|in corso)(?= (:|$))": "Offerta attiva",
    rf"nome {_OF}(prodotto|tariffa)": "Nome del prodotto",
    r"^\W*piano tariffario": "Piano tariffario",
})
# These head a whole panel too, so they count only where none of the above does.
LOOSE_OFFER_NAME = Concept({
    rf"^\W*offerta( {_SUPPLY}(?= (:|$)))?": "Offerta",
    rf"la (tua|mia) offerta( {_SUPPLY}(?= (:|$)))?( e'?)?": "La tua offerta",
    r"^\W*prodotto": "Prodotto",
})
OFFER_CODE = Concept({rf"cod(ice|\.) {_OF}offerta": "Codice offerta"})
NOT_A_NAME = Concept({
    r"codice": "Codice cliente",
    r"scadenza": "Prossima scadenza",
    r"data": "Data di emissione",
    r"tipo(logia)?": "Tipologia",
    r"condizioni economiche": "Condizioni economiche",
    r"consum[oi]": "I tuoi consumi",
    r"totale": "Totale",
    r"periodo": "Periodo",
    r"indirizzo": "Indirizzo",
    r"(decorrenza|durata|validita)": "Decorrenza",
    r"^\W*mercato( libero)?": "Mercato libero",
    r"(frequenza|periodicita|modalita)": "Frequenza",
    r"potenza": "Potenza",
    rf"^{_SUPPLY}$": "Gas naturale",
    r"(penali|recesso)": "Oneri di recesso",
    r"^\W*formula( prevista| (del |di )?prezzo|\W*$)": "Formula prevista",
    r"pagament[oi]": "Stato dei pagamenti",
    r"(kwh|smc)": "243 kWh",
    r"spesa": "Spesa per la vendita",
    r"(fattura|bolletta|scontrino)": "Ecco la bolletta",
    r"^\W*(a )?prezzo (fisso|variabile|indicizzato)\W*$": "Prezzo fisso",
    r"^\W*(box |dettaglio? |dati |caratteristiche )(dell')?offerta": "Dettagli dell'offerta",
    r"^\W*(mono?|bi|tri|multi)\W?orari[ao]\W*$": "Monoraria",
    r"^\W*(visualizza|inquadra|scansiona|scarica|consulta|clicca|visita|chiama|vedi)": "Inquadra il QR code",
    r"(servizio|area|assistenza) clienti": "Servizio clienti",
})
NO_NAME = Concept({r"non (disponibile|present[ei]|indicat[oa]|applicabile)": "Non disponibile"}, ALONE)
FREE_MARKET = Concept({r"mercato libero": "Mercato libero"})
TRANSITIONAL_SERVICE = Concept({r"(servizio a )?tutele graduali": "Servizio a tutele graduali"})
PROTECTED_SERVICE = Concept({
    r"(servizio di )?maggior tutela": "Servizio di maggior tutela",
    r"servizio di (tutela della )?vulnerabilita": "Servizio di tutela della vulnerabilità",
})
TERMS_START = Concept({
    rf"decorrenza ({_TERMS}|{_OF}offerta)": "Decorrenza condizioni economiche",
    rf"(decorrenza|inizio) (e|/|-) (scadenza|fine) {_TERMS}": "Decorrenza / scadenza condizioni economiche",
    rf"applicazione ({_TERMS}|{_OF}offerta)": "Data di applicazione delle condizioni economiche",
    rf"(inizio( validita)?|attivazione) ({_TERMS}|{_OF}offerta)": "Data attivazione offerta",
})
TERMS_END = Concept({
    rf"(data )?(di )?scad(enza|\.) {_TERMS}": "Data di scadenza delle condizioni economiche",
    rf"(data )?(di )?scadenza {_OF}(offerta|prezzo|c\.?e\.?)": "Data scadenza offerta",
    rf"(data )?(di )?(fine|termine)( validita)? ({_TERMS}|{_OF}(offerta|prezzo))": "Termine offerta",
})
TERMS_VALIDITY = Concept({
    rf"validita ({_TERMS}|{_OF}offerta)": "Validità condizioni economiche",
    rf"{_TERMS} (scadenza|(sono |restano )?valide|in scadenza|scadono)": "Condizioni economiche valide fino al",
    r"(offerta|prezzo) (valid[oa]|bloccato|fisso) fino": "Prezzo bloccato fino al",
})
NO_END = Concept({
    r"(a )?(tempo |durata )?indeterminat[ao]": "a tempo indeterminato",
    r"(nessuna|senza scadenza)": "nessuna",
    r"non prevista": "non prevista",
    r"n\.?d": "n.d.",
}, AT_THE_START)
# Some suppliers swap what these two labels hold.
OFFER_KIND = Concept({
    rf"tipo(logia)? {_OF}offerta": "Tipologia di offerta",
    rf"tipo(logia)? {_OF}prezzo": "Tipologia prezzo",
})
FIXED_PRICE = Concept({r"fiss[oa]": "Prezzo fisso", r"bloccat[oa]": "Prezzo bloccato"})
FIXED_OFFER = Concept({r"prezzo[_\W]?(fisso|bloccato)": "Prezzo fisso"})
VARIABLE_PRICE = Concept({r"variabile": "Prezzo variabile", r"indicizzat[oa]": "Indicizzata"})
OTHER_PRICE = Concept({
    r"altra( tipologia)?": "Altra tipologia, a canone fisso",
    r"non convenzionale": "Prezzo fisso non convenzionale",
    r"mist[oa]": "Misto, fisso e variabile",
})
SINGLE_RATE = Concept({r"mono\W?orari[ao]": "Mono-oraria", r"monorari[ao]": "Monoraria"})
BY_BAND = Concept({
    r"fasce": "A fasce",
    r"(bi|tri|multi)orari[ao]": "Bioraria",
    r"orari[ao]": "A prezzo orario",
})
EXIT_FEE = Concept({
    r"penal(e|i|ita) (di |per |per il |in caso di )?recesso( anticipato)?": "Penali di recesso",
    r"(oner[ei]|cost[oi]|corrispettiv[oi]) (di |per |per il )?recesso( anticipato)?": "Oneri di recesso anticipato",
    r"^\W*recesso anticipato": "Recesso anticipato",
})
# The labels of other sums, which may stand next to the exit fee's.
SPEND = Concept({r"totale": "Totale del periodo", r"spesa": "Spesa", r"importo": "Importo", r"quota": "Quota fissa"})
YES = Concept({
    r"si": "Sì",
    r"(sono |e'? )?present[ei]": "Presenti",
    r"(sono |e'? )?previst[eiao]": "Previsti",
}, AT_THE_START)
NO = Concept({
    r"non?": "Non previsti",
    r"nessun[ao]?": "Nessuno",
    r"assen(t[ei]|za)": "Assenti",
    r"senza": "Senza",
    r"(gratuito|zero)": "Gratuito",
})

# The price formula

OFFER_BOX = Concept({
    r"box (dell')?offerta": "Box dell'offerta",
    r"^\W*(dettaglio|caratteristiche) (della tua |dell')?offerta": "Caratteristiche dell'offerta",
})
FORMULA = Concept({r"formula": "Formula prevista"})
AFTER_THE_BOX = Concept({
    r"(imposte|accise)": "Imposte",
    r"elementi (informativi|di dettaglio)": "Elementi di dettaglio",
    r"caratteristiche tecniche": "Caratteristiche tecniche",
    r"letture": "Letture",
    r"informazioni storiche": "Informazioni storiche",
    r"dati relativi": "Dati relativi ai consumi",
    r"oneri generali di sistema$": "Oneri generali di sistema",
    r"riepilogo iva": "Riepilogo IVA",
    r"scontrino": "Scontrino dell'energia",
}, AT_THE_START)
# Figures in the box that are no element of the formula. Losses are none: they are a tenth of the others.
NOT_A_TERM = Concept({
    r"perdit[ae]": "Perdite di rete",
    r"(lambda|λ)": "Lambda",
    r"coefficiente": "Coefficiente",
    r"(pcs|potere)": "PCS",
    r"disp ?bt": "Componente DISPbt",
})
OF_THE_RECEIPT = Concept({
    r"di cui": "di cui vendita",
    r"prezzo medio": "Prezzo medio",
    r"totale": "Prezzo totale",
    r"rete e": "Corrispettivo rete e oneri",
    r"^\W*quota (per )?(consumi|fissa|potenza)": "Quota consumi",
    r"energia attiva": "Energia attiva",
})
CAPACITY = Concept({r"capacit[ay]": "Corrispettivo mercato capacità", r"(cmc|cpty)": "CMC"})
DISPATCHING = Concept({
    r"dispacc\w*": "Dispacciamento",
    r"c?disp(_?d)?": "CDISPD",
    r"uplift": "Uplift",
    r"terna": "Corrispettivi Terna",
    r"(msd|approvvigionamento (delle )?risorse)": "Approvvigionamento risorse",
    r"essenziali": "Costi unità essenziali",
    r"interrompibilita": "Interrompibilità del carico",
    r"eolic[ao]": "Modulazione della produzione eolica",
    r"salvaguardia": "Reintegrazione oneri salvaguardia",
})
INDEX = Concept({
    r"pun": "PUN GME",
    r"psv(da)?": "PSV",
    r"ttf": "TTF",
    r"c_?mem(_?m)?": "CMEM",
    r"p_?ing(_?m)?": "P_INGM",
})
ANY_INDEX = Concept({r"indic[ei]": "Valore dell'indice", r"index": "Index"})
OWN_CHARGE = Concept({
    r"spread": "Spread",
    r"fee": "Fee",
    r"(alfa|alpha|α)": "Alfa",
    r"(omega|ω)": "Omega",
    r"p_? ?0": "P0",
    r"delta": "Delta",
    r"contributo": "Contributo al consumo",
    r"margine": "Margine",
    r"maggiorazione": "Maggiorazione",
    r"sbilanciament[oi]": "Oneri di sbilanciamento",
    r"(c|q|pc)v variabile": "CV Variabile",
    r"commercializzazione": "Commercializzazione variabile",
    r"(ccr|qvd)": "CCR",
})
DISCOUNT = Concept({r"scont[oi]": "Sconto", r"riduzione": "Riduzione"})
# These name the price only in a label that names nothing above.
PRICE = Concept({
    r"prezz[oi]( fisso| energia| luce| gas)?": "Prezzo fisso",
    r"vendita": "Vendita Mono",
    r"materia( prima)?": "Materia prima",
    r"(componente|corrispettivo|costo|quota) (dell'|del )?(energia|luce|gas)": "Componente energia",
    r"corrispettivo (per il |a |al |di )consumo": "Corrispettivo per il consumo",
    r"^\W*(corrispettivo|energia)( unitario| fisso| variabile)?(?=\W*$)": "Corrispettivo",
    r"p_? ?(vol|fix)": "P_VOL",
})
# What follows these only describes the charge named before them.
QUALIFIER = Concept({
    r"(al )?(netto|lordo)": "al netto di",
    r"(esclus|inclus|compres|comprensiv)[oaie]": "escluso",
    r"(senza|con)": "senza",
})
WITH_LOSSES = Concept({
    r"(lordo|comprensiv[oaie]|inclus[oaie]|compres[oaie]) (delle |di |le )?perdite": "al lordo delle perdite",
    r"perdite (di rete )?(incluse|comprese)": "perdite incluse",
})
NET_OF_LOSSES = Concept({
    r"netto (delle |di )?perdite": "al netto delle perdite",
    r"perdite (di rete )?escluse": "perdite escluse",
    r"(escluse|senza) (le )?perdite": "senza perdite",
})
ONE_OFF = Concept({r"una tantum": "una tantum", r"benvenuto": "di benvenuto"})
BONUS = Concept({r"bonus": "Bonus", r"sconto": "Sconto"})

# Offer sheets

SUMMARY_SHEET = Concept({r"scheda sintetica": "Scheda sintetica"}, AT_THE_START)
FULL_TERMS = Concept({r"^.{0,20}condizioni tecnico\W*economiche": "Condizioni tecnico economiche"})
FOR_BUSINESSES = Concept({
    r"(clienti|uso|usi) (finali )?non domestic[io]": "Clienti non domestici",
    r"altri usi": "Altri usi",
    r"usi diversi": "Usi diversi",
})
FOR_HOMES = Concept({r"(clienti|uso) domestic[io]": "Clienti domestici"})
ALL_INCLUSIVE = Concept({r"corrispettivi onnicomprensivi": "Corrispettivi onnicomprensivi"})
SHEET_HEADING = Concept({
    r"offerta a prezzo": "Offerta a prezzo fisso",
    r"clienti": "per i clienti",
    r"domestico": "uso domestico",
})
PRICE_TABLE = Concept({
    r"corrispettivi definiti da(l|lla)?( venditore| fornitore)?": "Corrispettivi definiti dal venditore",
})
AFTER_THE_TABLE = Concept({
    r"valori al netto": "Valori al netto delle imposte",
    r"altri corrispettivi": "Altri corrispettivi",
    r"sconti": "Sconti e/o bonus",
    r"prodotti": "Prodotti e/o servizi aggiuntivi",
    r"imposte": "Imposte",
    r"durata": "Durata condizioni e rinnovo",
    r"corrispettiv[oi] definit[oi] da\w*": "Corrispettivi definiti dall'Autorità",
}, AT_THE_START)
LATER_TERMS = Concept({
    r"(dal|dopo il?|oltre il) \d+.{0,10}mes[ei]": "dal 13° mese",
    r"successiv\w+": "per i mesi successivi",
    r"dal (secondo|terzo) anno": "dal secondo anno",
    r"rinnovo": "al rinnovo",
})
FIRST_TERMS = Concept({r"primi \d+ mesi": "primi 12 mesi", r"primo anno": "primo anno"})
DISCOUNTED = Concept({r"scontat[oa]": "scontato"})
LIST_PRICE = Concept({r"listino": "di listino"})
# A length in months, which is the first figure in each. The first concept is the surest, and the last the least.
PRICE_LENGTH = Concept({
    r"(fiss[oi]|bloccat[oi]|variabile) per \d+ mesi": "fisso per 24 mesi",
    r"(nei|per i) primi \d+ mesi": "per i primi 24 mesi",
})
TERMS_LENGTH = Concept({r"durata condizioni( e rinnovo)?\W*\d+ mesi": "Durata condizioni e rinnovo: 24 mesi"})
LOOSE_LENGTH = Concept({
    r"valid(e|i|ita) (per |di |per una durata di )?\d+ mesi": "valide per 24 mesi",
    r"durata (di )?\d+ mesi": "durata di 24 mesi",
    r"(invariabil[ei]|uguali) per (una durata di )?\d+ mesi": "invariabili per 24 mesi",
})
AN_EXTRA = Concept({r"scont[oi]": "Sconto", r"bonus": "Bonus", r"servizio": "Servizio"})
SIGNED_FROM = Concept({
    r"valid[ae] (a partire )?dal": "Valida dal",
    r"sottoscri(vibili|tte) dal": "Sottoscrivibili dal",
})
DISCOUNTS_ROW = Concept({r"sconti e/?o? bonus": "Sconti e/o bonus"})
PAID_SERVICE = Concept({
    r"(include|comprende) .{0,250}servizio ha un costo": "Include l'assistenza. Il servizio ha un costo",
})

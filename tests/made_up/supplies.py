"""A sheet of made-up supplies, and the request that each row stands for."""

HEADER = (
    "nome;fornitura;consumo annuo;comune;tipo;potenza;residente;prezzo;indice;quota fissa;scadenza;"
    "prezzo rinnovo;quota fissa rinnovo;penale;appartamenti"
)


def mine(exit_fee=0, **terms):
    offer = {"id": "mine", "name": "Your offer", **terms}
    return {"own_offers": [offer], "current": {"id": "mine", "exit_fee": exit_fee}}


ROWS = {
    "Scala A;luce;4.000;Milano;condominio;6;;0,31;;180;;;;;18": {
        "commodity": "electricity",
        "annual": 4000,
        "place": "Milano",
        "customer": "condominium",
        "power_kw": 6,
        "shared_by": 18,
        **mine(price=0.31, fee=180),
    },
    "Casa;luce;2700;Torino;casa;3;sì;0,095;;96;03/2027;0,33;168;;": {
        "commodity": "electricity",
        "annual": 2700,
        "place": "Torino",
        **mine(price=0.095, fee=96, terms_end="2027-03", then={"price": 0.33, "fee": 168}),
    },
    "=Mare;luce;900;Cesenatico;;4,5;no;0,14;;60;;;;80;": {
        "commodity": "electricity",
        "annual": 900,
        "place": "Cesenatico",
        "power_kw": 4.5,
        "resident": False,
        **mine(80, price=0.14, fee=60),
    },
    "Caldaia;gas;1.100;Forlì;casa;;;0,25;PSV;144;05/2027;;;;": {
        "commodity": "gas",
        "annual": 1100,
        "place": "Forlì",
        **mine(price=0.25, index="PSV", fee=144, terms_end="2027-05"),
    },
    "Senza prezzo;luce;1800;;;;;;;;;;;;": {"commodity": "electricity", "annual": 1800},
}
SHEET = "\n".join([HEADER, *ROWS, ""])


def many(count):
    return "\n".join([HEADER, *(f"Casa {n};luce;{2000 + n};Roma;;;;0,3;;96;;;;;" for n in range(count)), ""])

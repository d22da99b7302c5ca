"""The amounts of use and power at which the law changes a tax or a tariff. The rates themselves are dated data."""

# Electricity excise of residents: D.Lgs. 504/1995, art. 52(3)(e).
FREE_KWH = 150  # a month
FREE_UP_TO_KW = 3
SMALL_SUPPLY_KW = 1.5
# Each kWh of a month above this takes away a free one. For a small supply that starts at FREE_KWH.
CLAW_BACK_FROM_KWH = 220

# Gas excise and regional surcharge, in Smc a year: D.Lgs. 504/1995, art. 26, as D.Lgs. 26/2007 changed it.
GAS_TAX_STEPS = (120, 480, 1560)

# Gas at reduced VAT, in Smc a year for each contract: DPR 633/1972, table A, no. 127-bis; DL 70/2011, art. 7.
REDUCED_SMC = 480

# Gas distribution and UG2, in Smc a year: ARERA's RTDG.
GAS_BRACKETS = (0, 120, 480, 1560, 5000, 80_000, None)

# The kW at which the non-domestic tariffs BTA1 to BTA5 end: ARERA's TIT.
POWER_CLASSES = (1.5, 3, 6, 10, 16.5)

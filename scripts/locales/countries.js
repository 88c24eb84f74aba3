// In a mask, # is a digit, % a digit from 1 to 9 and ? a capital letter.
// Telephone numbers lie in the range set aside for fiction in the US, Canada, the UK and Australia.
// Columns: ISO 3166 alpha-2, alpha-3 and number | currency | usual sales tax | telephone | account part of an IBAN | legal forms
const TABLE = `
AM ARM 051|AMD|20|374 10 %## ###
AT AUT 040|EUR|20|43 664 %## ####|%###############|GmbH,AG,KG
AU AUS 036|AUD|10|61 2 5550 ####||Pty Ltd,Ltd
AZ AZE 031|AZN|18|994 12 %## ####|????####################
BD BGD 050|BDT|15|880 17 %### ####
BE BEL 056|EUR|21|32 2 %## ####|%###########|SRL,SA
BR BRA 076|BRL|18|55 11 9#### ####|#######################C1|Ltda.,S.A.
CA CAN 124|CAD|13|1 416 555 01##||Inc.,Ltd.
CH CHE 756|CHF|8.1|41 44 %## ####|00###############|AG,GmbH
CN CHN 156|CNY|13|86 138 #### ####
CZ CZE 203|CZK|21|420 60% ### ###|0###################
DE DEU 276|EUR|19|49 30 23125 ###|%#################|GmbH,AG,KG
DK DNK 208|DKK|25|45 3% ## ## ##|%#############
ES ESP 724|EUR|21|34 91% ### ###|####################|S.L.,S.A.
FI FIN 246|EUR|25.5|358 40 %## ####|%#############
FR FRA 250|EUR|20|33 1 99 00 ## ##|%######################|SARL,SAS,SA
GB GBR 826|GBP|20|44 20 7946 0###|????##############|Ltd,PLC
GE GEO 268|GEL|18|995 32 2## ####|??################
GH GHA 288|GHS|15|233 24 %## ####||Ltd
GR GRC 300|EUR|24|30 21 0### ####|0######################
HK HKG 344|HKD|0|852 2### ####||Ltd
HR HRV 191|EUR|25|385 1 %## ####|2################
HU HUN 348|HUF|27|36 1 %## ####|1#######################
ID IDN 360|IDR|11|62 21 %### ####
IE IRL 372|EUR|23|353 1 %## ####|????##############|Ltd,DAC
IL ISR 376|ILS|18|972 3 %## ####|0##################
IN IND 356|INR|18|91 98### #####||Pvt Ltd,Ltd
IQ IRQ 368|IQD|0|964 750 %## ####|????###############
IR IRN 364|IRR|10|98 21 %### ####
IT ITA 380|EUR|22|39 02 %### ####|?0#####################|S.r.l.,S.p.A.
JP JPN 392|JPY|10|81 3 %### ####
KR KOR 410|KRW|10|82 2 %### ####
LU LUX 442|EUR|17|352 2% ## ## ##|00##############|SARL,SA
LV LVA 428|EUR|21|371 67 ### ###|????#############
MD MDA 498|MDL|20|373 22 %## ###|??##################
MK MKD 807|MKD|18|389 2 3## ####|%##############
MN MNG 496|MNT|10|976 11 %## ###
MV MDV 462|MVR|8|960 33# ####
MX MEX 484|MXN|16|52 55 %### ####||S.A. de C.V.,S. de R.L.
NG NGA 566|NGN|7.5|234 803 %## ####||Ltd
NL NLD 528|EUR|21|31 20 %## ####|????0#########
NO NOR 578|NOK|25|47 22 ## ## ##|%##########
NP NPL 524|NPR|13|977 1 4## ####||Pvt Ltd
PK PAK 586|PKR|18|92 21 3### ####|????################
PL POL 616|PLN|23|48 22 %## ## ##|1#######################
PT PRT 620|EUR|23|351 21 %## ####|00###################|Lda.,S.A.
RO ROU 642|RON|21|40 21 %## ####|????################
RS SRB 688|RSD|20|381 11 %## ####|%#################
RU RUS 643|RUB|20|7 495 %## ## ##|04###########################|ООО,АО
SA SAU 682|SAR|15|966 11 %## ####|%###################
SE SWE 752|SEK|25|46 8 465 004 ##|%###################
SI SVN 705|EUR|22|386 1 %## ## ##|###############
SK SVK 703|EUR|23|421 2 %### ####|0###################
SN SEN 686|XOF|18|221 33 8## ## ##||SARL,SA
TH THA 764|THB|7|66 2 %## ####
TR TUR 792|TRY|20|90 212 %## ## ##|000##0################
TW TWN 158|TWD|5|886 2 2### ####
UA UKR 804|UAH|20|380 44 %## ## ##|3########################
US USA 840|USD|8|1 212 555 01##,1 312 555 01##,1 415 555 01##,1 617 555 01##,1 206 555 01##||Inc.,LLC,Corp.
UZ UZB 860|UZS|12|998 71 2## ## ##
VN VNM 704|VND|10|84 24 3### ####
ZA ZAF 710|ZAR|15|27 11 %## ####||(Pty) Ltd
`

export const COUNTRIES = new Map(
  TABLE.trim()
    .split('\n')
    .map((line) => {
      const [codes, currency, taxRate, phones, account, legalForms] = line.split('|')
      const [code, code3, number] = codes.split(' ')
      const facts = {currency, taxRate: Number(taxRate), phones: phones.split(','), account}
      return [code, {code, code3, number, ...facts, legalForms: legalForms?.split(',')}]
    }),
)

/** The countries that a value is drawn from when it need not be the locale's own. */
export const TRADING_COUNTRIES =
  'AT AU BE BR CA CH CN CZ DE DK ES FI FR GB IE IN IT JP KR MX NL NO PL PT SE US ZA'.split(' ')

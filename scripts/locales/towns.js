// Real towns, each with its region, the region's code and a mask for its postcodes (# is a digit, % one from 1 to 9).
const TABLE = {
  AT: `Wien,Wien,W,10%0; Graz,Steiermark,ST,8010; Linz,Oberösterreich,OÖ,4020; Salzburg,Salzburg,S,5020;
    Innsbruck,Tirol,T,6020; Klagenfurt,Kärnten,K,9020; Villach,Kärnten,K,9500; Wels,Oberösterreich,OÖ,4600;
    St. Pölten,Niederösterreich,NÖ,3100; Dornbirn,Vorarlberg,V,6850; Eisenstadt,Burgenland,B,7000`,
  AU: `Sydney,New South Wales,NSW,2000; Melbourne,Victoria,VIC,3000; Brisbane,Queensland,QLD,4000;
    Perth,Western Australia,WA,6000; Adelaide,South Australia,SA,5000; Hobart,Tasmania,TAS,7000; Geelong,Victoria,VIC,3220`,
  BE: `Bruxelles,Bruxelles-Capitale,BRU,1000; Antwerpen,Antwerpen,VAN,2000; Gent,Oost-Vlaanderen,VOV,9000;
    Liège,Liège,WLG,4000; Namur,Namur,WNA,5000; Brugge,West-Vlaanderen,VWV,8000; Leuven,Vlaams-Brabant,VBR,3000`,
  BR: `São Paulo,São Paulo,SP,013%0-000; Rio de Janeiro,Rio de Janeiro,RJ,200%0-0#0; Belo Horizonte,Minas Gerais,MG,301%0-0#0;
    Curitiba,Paraná,PR,800%0-0#0; Porto Alegre,Rio Grande do Sul,RS,900%0-0#0; Salvador,Bahia,BA,400%0-0#0;
    Recife,Pernambuco,PE,500%0-0#0; Fortaleza,Ceará,CE,600%0-0#0; Campinas,São Paulo,SP,130%0-0#0`,
  CA: `Toronto,Ontario,ON,M5H %N#; Montréal,Québec,QC,H3B %A#; Vancouver,British Columbia,BC,V6B %K#; Calgary,Alberta,AB,T2P %J#;
    Ottawa,Ontario,ON,K1P %E#; Winnipeg,Manitoba,MB,R3C %B#; Halifax,Nova Scotia,NS,B3J %S#; Québec,Québec,QC,G1R %P#`,
  CH: `Zürich,Zürich,ZH,8001; Genève,Genève,GE,120%; Basel,Basel-Stadt,BS,405%; Bern,Bern,BE,3011; Lausanne,Vaud,VD,1003;
    Luzern,Luzern,LU,6003; St. Gallen,St. Gallen,SG,9000; Winterthur,Zürich,ZH,8400; Lugano,Ticino,TI,6900`,
  CN: `北京市,北京市,BJ,1000##; 上海市,上海市,SH,2000##; 广州市,广东省,GD,5100##; 深圳市,广东省,GD,5180##; 杭州市,浙江省,ZJ,3100##;
    成都市,四川省,SC,6100##; 南京市,江苏省,JS,2100##`,
  CZ: `Praha,Hlavní město Praha,10,1%0 00; Brno,Jihomoravský kraj,64,602 00; Ostrava,Moravskoslezský kraj,80,702 00;
    Plzeň,Plzeňský kraj,32,301 00; Olomouc,Olomoucký kraj,71,779 00; Liberec,Liberecký kraj,51,460 01`,
  DE: `Berlin,Berlin,BE,10115; Hamburg,Hamburg,HH,20095; München,Bayern,BY,80331; Köln,Nordrhein-Westfalen,NW,50667;
    Frankfurt am Main,Hessen,HE,60311; Stuttgart,Baden-Württemberg,BW,70173; Düsseldorf,Nordrhein-Westfalen,NW,40213;
    Leipzig,Sachsen,SN,04109; Dresden,Sachsen,SN,01067; Hannover,Niedersachsen,NI,30159; Nürnberg,Bayern,BY,90402;
    Bremen,Bremen,HB,28195; Kiel,Schleswig-Holstein,SH,24103; Mainz,Rheinland-Pfalz,RP,55116; Erfurt,Thüringen,TH,99084`,
  DK: `København,Hovedstaden,84,2100; Aarhus,Midtjylland,82,8000; Odense,Syddanmark,83,5000; Aalborg,Nordjylland,81,9000;
    Esbjerg,Syddanmark,83,6700; Roskilde,Sjælland,85,4000`,
  ES: `Madrid,Madrid,M,2800%; Barcelona,Barcelona,B,0800%; Valencia,Valencia,V,4600%; Sevilla,Sevilla,SE,4100%;
    Zaragoza,Zaragoza,Z,5000%; Málaga,Málaga,MA,2900%; Bilbao,Bizkaia,BI,4800%; Murcia,Murcia,MU,3000%; Vigo,Pontevedra,PO,3620%`,
  FI: `Helsinki,Uusimaa,18,001#0; Espoo,Uusimaa,18,021#0; Tampere,Pirkanmaa,11,33100; Turku,Varsinais-Suomi,19,20100;
    Oulu,Pohjois-Pohjanmaa,14,90100; Jyväskylä,Keski-Suomi,08,40100`,
  FR: `Paris,Île-de-France,IDF,7500%; Lyon,Auvergne-Rhône-Alpes,ARA,6900%; Marseille,Provence-Alpes-Côte d'Azur,PAC,1300%;
    Toulouse,Occitanie,OCC,31000; Nantes,Pays de la Loire,PDL,44000; Strasbourg,Grand Est,GES,67000; Rennes,Bretagne,BRE,35000;
    Bordeaux,Nouvelle-Aquitaine,NAQ,33000; Lille,Hauts-de-France,HDF,59000; Rouen,Normandie,NOR,76000`,
  GB: `London,Greater London,LND,EC1A %BB; Manchester,Greater Manchester,MAN,M1 %AE; Birmingham,West Midlands,BIR,B2 %QA;
    Leeds,West Yorkshire,LDS,LS1 %UR; Glasgow,Glasgow City,GLG,G1 %XQ; Bristol,Bristol,BST,BS1 %TR; Cardiff,Cardiff,CRF,CF10 %EP;
    Edinburgh,City of Edinburgh,EDH,EH1 %YZ; Oxford,Oxfordshire,OXF,OX1 %DP; Norwich,Norfolk,NFK,NR2 %NH`,
  IE: `Dublin,Dublin,D,D02 X2%#; Cork,Cork,CO,T12 R2%#; Galway,Galway,G,H91 E3%#; Limerick,Limerick,LK,V94 T9%#;
    Waterford,Waterford,WD,X91 K2%#`,
  IN: `Mumbai,Maharashtra,MH,4000%#; New Delhi,Delhi,DL,1100%#; Bengaluru,Karnataka,KA,5600%#; Chennai,Tamil Nadu,TN,6000%#;
    Kolkata,West Bengal,WB,7000%#; Pune,Maharashtra,MH,41100%; Jaipur,Rajasthan,RJ,30200%`,
  IT: `Roma,Roma,RM,0018#; Milano,Milano,MI,2012%; Napoli,Napoli,NA,8012%; Torino,Torino,TO,1012%; Bologna,Bologna,BO,4012%;
    Firenze,Firenze,FI,5012%; Genova,Genova,GE,1612%; Bari,Bari,BA,7012%; Verona,Verona,VR,3712%; Padova,Padova,PD,3512%`,
  JP: `千代田区,東京都,13,100-000%; 横浜市,神奈川県,14,231-000%; 大阪市,大阪府,27,530-000%; 名古屋市,愛知県,23,460-000%;
    札幌市,北海道,01,060-000%; 福岡市,福岡県,40,810-000%; 京都市,京都府,26,604-800%`,
  MX: `Ciudad de México,Ciudad de México,CMX,060#0; Guadalajara,Jalisco,JAL,441#0; Monterrey,Nuevo León,NLE,640#0;
    Puebla,Puebla,PUE,720#0; Mérida,Yucatán,YUC,97000; Querétaro,Querétaro,QUE,760#0; León,Guanajuato,GUA,37000`,
  NL: `Amsterdam,Noord-Holland,NH,101% AB; Rotterdam,Zuid-Holland,ZH,301% CD; Den Haag,Zuid-Holland,ZH,251% BT;
    Utrecht,Utrecht,UT,351% GK; Eindhoven,Noord-Brabant,NB,561% EM; Groningen,Groningen,GR,971% HN; Arnhem,Gelderland,GE,6811 LP`,
  NO: `Oslo,Oslo,03,015#; Bergen,Vestland,46,5003; Trondheim,Trøndelag,50,7011; Stavanger,Rogaland,11,4006; Bodø,Nordland,18,8006`,
  PL: `Warszawa,mazowieckie,14,00-0%#; Kraków,małopolskie,12,31-0%#; Łódź,łódzkie,10,90-0%#; Wrocław,dolnośląskie,02,50-0%#;
    Poznań,wielkopolskie,30,61-7%#; Gdańsk,pomorskie,22,80-8%#; Lublin,lubelskie,06,20-0%#`,
  PT: `Lisboa,Lisboa,11,1100-%##; Porto,Porto,13,4000-%##; Braga,Braga,03,4700-%##; Coimbra,Coimbra,06,3000-%##;
    Faro,Faro,08,8000-%##; Aveiro,Aveiro,01,3800-%##`,
  RU: `Москва,Москва,77,1150##; Санкт-Петербург,Санкт-Петербург,78,1900##; Новосибирск,Новосибирская область,54,6300##;
    Екатеринбург,Свердловская область,66,6200##; Казань,Республика Татарстан,16,4200##; Самара,Самарская область,63,4430##;
    Нижний Новгород,Нижегородская область,52,6030##; Краснодар,Краснодарский край,23,3500##; Пермь,Пермский край,59,6140##`,
  SE: `Stockholm,Stockholms län,AB,111 %#; Göteborg,Västra Götalands län,O,411 %#; Malmö,Skåne län,M,211 %#;
    Uppsala,Uppsala län,C,753 %#; Örebro,Örebro län,T,702 %#; Umeå,Västerbottens län,AC,903 %#`,
  TR: `İstanbul,İstanbul,34,34%#0; Ankara,Ankara,06,06%#0; İzmir,İzmir,35,35%#0; Bursa,Bursa,16,16%#0; Antalya,Antalya,07,07%#0`,
  UA: `Київ,Київ,30,010%#; Львів,Львівська область,46,790%#; Харків,Харківська область,63,610%#; Одеса,Одеська область,51,650%#;
    Дніпро,Дніпропетровська область,12,490%#`,
  US: `New York,New York,NY,1001#; Chicago,Illinois,IL,6060%; Houston,Texas,TX,7700%; Phoenix,Arizona,AZ,8501#;
    Philadelphia,Pennsylvania,PA,1910%; San Diego,California,CA,9210%; Dallas,Texas,TX,7520%; Austin,Texas,TX,7870%;
    Columbus,Ohio,OH,4321#; Charlotte,North Carolina,NC,2820%; Seattle,Washington,WA,9810%; Denver,Colorado,CO,8020%;
    Boston,Massachusetts,MA,0211#; Portland,Oregon,OR,9720%; Atlanta,Georgia,GA,3030%; Miami,Florida,FL,3313#;
    Minneapolis,Minnesota,MN,5540%; Nashville,Tennessee,TN,3720%; Sacramento,California,CA,9582#; Madison,Wisconsin,WI,5370%`,
}

export function townsOf(country) {
  return TABLE[country]?.split(/;\s+/).map((town) => town.split(','))
}

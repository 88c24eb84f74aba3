// Business wording by language. A language takes English for whatever it lacks, but for streets and company names,
// which then come from faker.
const TABLE = {
  en: {
    titles: 'Ms|Mr',
    streets: `Main Street|Oak Avenue|Maple Drive|Park Avenue|Cedar Lane|Elm Street|Lake Road|Hill Street|Church Street|Mill Road|
      River Road|Market Street|Station Road|Highland Avenue|Chestnut Street|Bridge Street|Spring Street|Willow Lane|Union Street|
      Meadow Lane|Forest Drive|College Avenue|Orchard Road|Grove Street|King Street|Victoria Road|Prospect Avenue|Garden Street`,
    districts: 'Downtown|Riverside|Old Town|Westside|Northgate|Hillcrest',
    buildings: 'Commerce House|Riverside Plaza|North Tower|The Exchange|Park Court',
    company: '{name} {trade} {form}',
    trades:
      'Logistics|Engineering|Foods|Supplies|Consulting|Systems|Trading|Electronics|Packaging|Medical|Textiles|Motors',
    banks: '{town} Savings Bank|First Bank of {town}|{town} Commercial Bank',
    products: `Office chair|Standing desk|Laser printer|Copy paper A4|USB-C cable|Wireless mouse|LED desk lamp|Steel shelf|
      Safety gloves|Packing tape|Coffee beans 1 kg|Monitor 27 inch|Cordless drill|Toner cartridge|Whiteboard|Network switch`,
    notes: `Please deliver before noon|Call ahead on arrival|As agreed by phone|Thank you for your order|Checked and approved|
      Replaces the earlier version|See the attached details|Handle with care|Confirmed by the customer|Second reminder sent`,
    descriptions: `Monthly service and support|Office supplies for the quarter|Annual maintenance|Spare parts and fitting|
      Consulting services|Standard delivery|Software licence renewal|On-site training|Equipment rental`,
    headings: `Annual report|Project overview|Getting started|Quarterly review|Service agreement|Field notes|Market survey|
      Safety guide|Release plan|Meeting minutes`,
    reasons: 'Customer request|Volume discount|Damaged in transit|Price correction|Late delivery|Contract terms',
    terms: 'Net 30 days|Due on receipt|2% within 10 days, net 30|Net 14 days',
    methods: 'Bank transfer|Credit card|Direct debit|Cash',
    departments: 'Accounting|Sales|Purchasing|Logistics|Customer Service|Engineering|Marketing|Legal',
    jobs: 'Accountant|Sales Manager|Buyer|Engineer|Project Manager|Analyst|Director|Office Manager',
    categories: 'Office|Hardware|Services|Furniture|Electronics|Tools|Groceries|Books',
    colors: 'red|blue|green|black|white|grey|yellow|silver',
    words:
      'amber|atlas|beacon|birch|cedar|comet|delta|falcon|garden|harbor|maple|meadow|orbit|pine|river|summit|willow',
  },
  de: {
    titles: 'Frau|Herr',
    streets: `Hauptstraße|Bahnhofstraße|Schulstraße|Gartenstraße|Lindenallee|Bergstraße|Kirchgasse|Mühlweg|Goethestraße|
      Schillerstraße|Ringstraße|Marktplatz|Birkenweg|Industriestraße|Mozartstraße|Wiesenweg|Poststraße|Parkstraße`,
    districts: 'Altstadt|Neustadt|Mitte|Südstadt|Westend',
    buildings: 'Haus A|Haus B|Bürohaus Nord|Alte Mühle',
    company: '{name} {trade} {form}',
    trades: 'Logistik|Maschinenbau|Handel|Elektro|Bau|Software|Metallbau|Druck|Beratung',
    banks: 'Handelsbank {town}|Stadtbank {town}|Gewerbebank {town}',
    products: `Bürostuhl|Schreibtisch|Laserdrucker|Kopierpapier A4|USB-C-Kabel|Funkmaus|Tischlampe|Stahlregal|Arbeitshandschuhe|
      Paketband|Kaffeebohnen 1 kg|Akkuschrauber`,
    notes: `Bitte vormittags liefern|Vor Ankunft anrufen|Wie telefonisch vereinbart|Vielen Dank für Ihren Auftrag|
      Geprüft und freigegeben|Ersetzt die frühere Fassung|Vom Kunden bestätigt`,
    descriptions:
      'Monatliche Wartung|Bürobedarf für das Quartal|Ersatzteile und Montage|Beratungsleistungen|Schulung vor Ort',
    headings: 'Jahresbericht|Projektübersicht|Erste Schritte|Quartalsbericht|Servicevertrag|Marktstudie',
    reasons: 'Kundenwunsch|Mengenrabatt|Transportschaden|Preiskorrektur|Lieferverzug',
    terms: '30 Tage netto|Sofort fällig|14 Tage 2% Skonto, 30 Tage netto',
    methods: 'Überweisung|Kreditkarte|Lastschrift|Bar',
    departments: 'Buchhaltung|Vertrieb|Einkauf|Logistik|Kundendienst|Entwicklung',
    jobs: 'Buchhaltungskraft|Vertriebsleitung|Projektleitung|Geschäftsführung|Sachbearbeitung',
    categories: 'Büro|Hardware|Dienstleistungen|Möbel|Elektronik|Werkzeug',
    colors: 'rot|blau|grün|schwarz|weiß|grau',
  },
  es: {
    titles: 'Sra.|Sr.',
    line: '{street} {number}',
    streets: `Calle Mayor|Avenida de la Constitución|Calle Real|Paseo del Parque|Calle del Sol|Avenida Central|Calle Nueva|
      Calle del Carmen|Plaza del Mercado|Avenida de la Paz|Calle de la Estación|Calle Colón`,
    districts: 'Centro|San José|La Paz|Jardines|Las Flores',
    buildings: 'Edificio Central|Torre Norte|Edificio Colón',
    company: '{trade} {name} {form}',
    trades: 'Transportes|Construcciones|Distribuciones|Industrias|Comercial|Suministros|Talleres',
    banks: 'Banco Comercial de {town}|Caja de {town}',
    products: `Silla de oficina|Escritorio|Impresora láser|Papel A4|Cable USB-C|Ratón inalámbrico|Lámpara de mesa|
      Estante de acero|Guantes de trabajo|Café en grano 1 kg`,
    notes: 'Entregar por la mañana|Llamar antes de llegar|Según lo acordado|Gracias por su pedido|Revisado y aprobado',
    descriptions:
      'Mantenimiento mensual|Material de oficina|Repuestos y montaje|Servicios de consultoría|Alquiler de equipos',
    headings: 'Informe anual|Resumen del proyecto|Primeros pasos|Contrato de servicio|Estudio de mercado',
    reasons: 'Solicitud del cliente|Descuento por volumen|Daño en el transporte|Corrección de precio',
    terms: 'Pago a 30 días|Al contado|Pago a 15 días',
    methods: 'Transferencia|Tarjeta de crédito|Efectivo',
    departments: 'Contabilidad|Ventas|Compras|Logística|Atención al cliente',
    jobs: 'Contable|Gerente de ventas|Analista|Responsable de compras',
    categories: 'Oficina|Servicios|Muebles|Electrónica|Herramientas',
    colors: 'rojo|azul|verde|negro|blanco|gris',
  },
  fr: {
    titles: 'Mme|M.',
    streets: `rue de la Gare|avenue Victor Hugo|rue Pasteur|boulevard de la République|rue du Moulin|place du Marché|
      rue des Écoles|avenue Jean Jaurès|rue de l'Église|allée des Tilleuls|rue Nationale|quai du Port`,
    districts: 'Centre|Vieille Ville|Les Halles|Bellevue',
    buildings: 'Bâtiment A|Bâtiment B|Résidence du Parc',
    company: '{trade} {name} {form}',
    trades: 'Transports|Établissements|Ateliers|Imprimerie|Groupe|Constructions|Laboratoires',
    banks: 'Banque Commerciale de {town}|Caisse de {town}',
    products: `Chaise de bureau|Bureau réglable|Imprimante laser|Papier A4|Câble USB-C|Souris sans fil|Lampe de bureau|
      Étagère en acier|Gants de protection|Café en grains 1 kg`,
    notes: 'Livrer avant midi|Appeler avant la livraison|Comme convenu|Merci pour votre commande|Vérifié et approuvé',
    descriptions:
      'Maintenance mensuelle|Fournitures de bureau|Pièces et montage|Prestations de conseil|Formation sur site',
    headings: 'Rapport annuel|Aperçu du projet|Premiers pas|Contrat de service|Étude de marché',
    reasons: 'Demande du client|Remise sur quantité|Avarie de transport|Correction de prix',
    terms: '30 jours net|Payable à réception|45 jours fin de mois',
    methods: 'Virement|Carte bancaire|Prélèvement|Espèces',
    departments: 'Comptabilité|Ventes|Achats|Logistique|Service client',
    jobs: 'Comptable|Responsable des ventes|Analyste|Chef de projet',
    categories: 'Bureau|Services|Mobilier|Électronique|Outillage',
    colors: 'rouge|bleu|vert|noir|blanc|gris',
  },
  it: {
    titles: 'Sig.ra|Sig.',
    streets: `Via Roma|Via Garibaldi|Corso Italia|Via Mazzini|Via Dante|Piazza Cavour|Via Verdi|Viale Europa|Via Marconi|
      Via Manzoni|Corso Vittorio Emanuele|Via della Stazione`,
    districts: 'Centro|San Paolo|Borgo Nuovo|Porta Romana',
    buildings: 'Palazzina A|Palazzina B|Torre Nord',
    company: '{name} {trade} {form}',
    trades: 'Trasporti|Costruzioni|Impianti|Forniture|Meccanica|Alimentari|Servizi',
    banks: 'Banca Commerciale di {town}|Credito di {town}',
    products: `Sedia da ufficio|Scrivania|Stampante laser|Carta A4|Cavo USB-C|Mouse senza fili|Lampada da tavolo|
      Scaffale in acciaio|Guanti da lavoro|Caffè in grani 1 kg`,
    notes:
      'Consegnare in mattinata|Telefonare prima della consegna|Come da accordi|Grazie per il vostro ordine|Verificato e approvato',
    descriptions:
      'Manutenzione mensile|Materiale per ufficio|Ricambi e montaggio|Servizi di consulenza|Noleggio attrezzature',
    headings: 'Relazione annuale|Sintesi del progetto|Primi passi|Contratto di servizio|Indagine di mercato',
    reasons: 'Richiesta del cliente|Vendita merce|Danno da trasporto|Rettifica del prezzo',
    terms: '30 giorni data fattura|Rimessa diretta|60 giorni fine mese',
    methods: 'Bonifico|Carta di credito|Addebito diretto|Contanti',
    departments: 'Amministrazione|Vendite|Acquisti|Logistica|Servizio clienti',
    jobs: 'Contabile|Responsabile vendite|Analista|Capo progetto',
    categories: 'Ufficio|Servizi|Arredi|Elettronica|Utensili',
    colors: 'rosso|blu|verde|nero|bianco|grigio',
  },
  pt: {
    titles: 'Sra.|Sr.',
    line: '{street}, {number}',
    streets: `Rua das Flores|Avenida da Liberdade|Rua do Comércio|Rua São João|Avenida Central|Rua da Paz|Praça da República|
      Rua Santo António|Avenida Brasil|Rua da Estação|Travessa do Sol`,
    districts: 'Centro|Boa Vista|Santa Cruz|Vila Nova|São José',
    buildings: 'Bloco A|Bloco B|Edifício Central',
    company: '{name} {trade} {form}',
    trades: 'Transportes|Comércio|Engenharia|Alimentos|Distribuidora|Serviços|Indústria',
    banks: 'Banco Comercial de {town}|Caixa de {town}',
    products: `Cadeira de escritório|Mesa de trabalho|Impressora a laser|Papel A4|Cabo USB-C|Teclado sem fio|Lâmpada LED|
      Estante de aço|Luvas de proteção|Café em grão 1 kg`,
    notes:
      'Entregar pela manhã|Ligar antes da entrega|Conforme combinado|Agradecemos o seu pedido|Conferido e aprovado',
    descriptions:
      'Manutenção mensal|Material de escritório|Peças e montagem|Serviços de consultoria|Venda de mercadoria',
    headings: 'Relatório anual|Resumo do projeto|Primeiros passos|Contrato de serviço|Estudo de mercado',
    reasons: 'Pedido do cliente|Desconto por volume|Avaria no transporte|Correção de preço',
    terms: 'Pagamento em 30 dias|À vista|Pagamento em 15 dias',
    methods: 'Transferência|Cartão de crédito|Dinheiro',
    departments: 'Contabilidade|Vendas|Compras|Logística|Atendimento',
    jobs: 'Gerente de vendas|Analista|Assistente|Gerente de projetos',
    categories: 'Escritório|Serviços|Móveis|Informática|Ferramentas',
    colors: 'vermelho|azul|verde|preto|branco|cinza',
  },
  ru: {
    titles: 'г-жа|г-н',
    districts: 'Центральный|Северный|Заречный|Октябрьский',
    buildings: 'Корпус 1|Корпус 2|Строение 3',
    company: '{form} {trade}',
    trades: `Вектор|Северторг|Техснаб|Стройресурс|Альянс|Меридиан|Промсервис|Горизонт|Логистик|Агропродукт|Энергомаш|Восход|
      Инфосистемы|Спектр|Ресурс|Транзит`,
    banks: 'АО Банк {town}|ПАО Торговый банк {town}',
    products: `Кресло офисное|Стол письменный|Принтер лазерный|Бумага А4|Кабель USB-C|Мышь беспроводная|Лампа настольная|
      Стеллаж стальной|Перчатки рабочие|Кофе в зернах 1 кг`,
    notes: 'Доставить до полудня|Позвонить заранее|По договоренности|Спасибо за заказ|Проверено и согласовано',
    descriptions:
      'Ежемесячное обслуживание|Канцелярские товары|Запчасти и монтаж|Консультационные услуги|Аренда оборудования',
    headings: 'Годовой отчет|Обзор проекта|Начало работы|Договор обслуживания|Обзор рынка',
    reasons: 'Просьба клиента|Скидка за объем|Повреждение при перевозке|Исправление цены',
    terms: 'Оплата в течение 30 дней|Предоплата|Оплата при получении',
    methods: 'Банковский перевод|Карта|Наличные',
    departments: 'Бухгалтерия|Отдел продаж|Отдел закупок|Логистика|Юридический отдел',
    jobs: 'Бухгалтер|Менеджер|Инженер|Директор|Аналитик',
    categories: 'Офис|Услуги|Мебель|Электроника|Инструменты',
    colors: 'красный|синий|зеленый|черный|белый|серый',
  },
}

const listsOf = (phrases) =>
  Object.fromEntries(Object.entries(phrases).map(([key, text]) => [key, text.split(/\|\s*/)]))

export function phrasesOf(language) {
  const shared = listsOf(TABLE.en)
  delete shared.streets
  delete shared.company
  return {...shared, ...listsOf(TABLE[language] ?? {})}
}

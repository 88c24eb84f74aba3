import type {Kind} from './meanings/index.ts'

/** Lists are of phrases, parted by commas, in the English singular that words.ts reduces names to. */
export interface Hint {
  /** What the name must end with. The longest phrase wins. */
  names: string
  /** A kind of value, or the usual values themselves. */
  is?: Kind | readonly string[]
  /** Holds only after one of these in the name, or inside an element whose name ends with one. The nearest wins. */
  of?: string
  /** Also holds for these general names when `names` is their `of`: `CityName`, `City/Name`. */
  also?: string
  /** Holds only for a numeric type, or only for another. */
  only?: 'number' | 'text'
  /** Says little: the name of the field's type is asked first, and an enumeration is left alone. */
  weak?: true
  /** The name tells who is meant, so `buyer` and `seller` beside each other differ. */
  role?: true
  /** How likely a sender is to fill an optional part of this name. Below 0.2, it holds anywhere in the name. */
  interest?: number
  /** Holds for attributes alone. */
  attribute?: true
}

const DATE = 'date, date time, time, timestamp, time stamp, instant, year, date string, date time string, at, on'
const ID = 'id, number, code'
const AMOUNT = 'amount, sum, total'

const PEOPLE = `person, customer, client, author, employee, user, contact, owner, patient, student, teacher, passenger, guest,
  driver, manager, recipient, holder, cardholder, applicant, buyer, debtor, payer, member, doctor, practitioner, editor, creator,
  developer, contributor, maintainer, director, actor, artist, player, traveler, traveller, spouse, child, parent, signatory,
  approver, reviewer, assignee, subscriber, insured, individual, attention, representative, speaker, candidate, borrower`
const COMPANIES = `company, organisation, supplier, vendor, seller, manufacturer, merchant, employer, carrier, publisher, creditor,
  payee, issuer, invoicer, invoicee, provider, insurer, shipper, consignee, consignor, partner, agency, corporation, firm, broker`
const PRODUCTS = 'product, item, article, good, material, part'

export const HINTS: readonly Hint[] = [
  // People and companies
  {is: 'first_name', names: 'first name, given name, given, christian name, nickname, nick name'},
  {is: 'first_name', names: 'first', of: 'name'},
  {is: 'first_name', names: 'name', of: 'anagrafica'},
  {is: 'middle_name', names: 'middle name, middle, patronymic, other name, second name'},
  {is: 'last_name', names: 'last name, family name, family, maiden name, birth name'},
  {is: 'last_name', names: 'last', of: 'name'},
  {is: 'initials', names: 'initial', only: 'text'},
  {is: 'full_name', names: 'full name, personal name, human name, pers name, natural person'},
  {is: 'full_name', names: `${PEOPLE}, sender, created by, modified by, updated by`, only: 'text', role: true},
  {
    is: 'full_name',
    names: 'name',
    of: `${PEOPLE}, sender, receiver, people, record, row, ship to, bill to, shipto, billto, address, billing, shipping`,
  },
  {is: 'full_name', names: 'from, to', only: 'text', role: true, weak: true},
  {is: 'company_name', names: COMPANIES, only: 'text', role: true},
  {
    is: 'company_name',
    names: 'company name, registration name, legal name, business name, trading name, corp name, brand',
  },
  {is: 'company_name', names: 'name', of: `${COMPANIES}, party, entity, brand, store, shop, account, authority`},
  {is: 'bank_name', names: 'bank, financial institution', also: 'name', only: 'text'},
  {is: 'bank_name', names: 'name', of: 'agent, branch, institution, custodian'},
  {is: 'salutation', names: 'salutation, name prefix, honorific'},
  {is: 'salutation', names: 'title, prefix', of: 'person, name, customer, passenger, guest, patient, anagrafica'},
  {is: ['Jr.', 'Sr.', 'PhD'], names: 'suffix', of: 'name, person'},
  {is: 'gender', names: 'gender', also: 'code'},
  {is: 'age', names: 'age'},
  {is: 'job_title', names: 'job, job title, occupation, profession, responsibility'},
  {is: 'job_title', names: 'title, position, role', of: 'employee, contact, staff', only: 'text'},
  {is: 'department', names: 'department, division, office, team', also: 'name', only: 'text'},
  {is: 'user_name', names: 'user name, username, login, login name, screen name'},
  {is: 'password', names: 'password, passphrase', only: 'text'},
  {is: 'ssn', names: 'ssn, social security number'},
  {is: 'email', names: 'email, mail, e mail, pec', also: 'address, url, id, url id'},
  {
    is: 'phone_number',
    names: 'phone, mobile, fax, telefax, cell, telecom, complete number, msisdn',
    also: 'number, url id',
  },
  {is: 'calling_code', names: 'calling code, dialing code, dialling code, phone country code'},

  // Places
  {is: 'address', names: 'address', only: 'text'},
  {is: 'street_address', names: 'street, street address, address line, line one, address one, street one'},
  {is: 'street_address', names: 'line, address', of: 'address'},
  {is: 'street', names: 'street name, road, thoroughfare, thoroughfare name'},
  {
    is: 'building',
    names: 'building, line two, address two, street two, additional street name, block name',
    also: 'name',
  },
  {is: 'house_number', names: 'house number, building number, street number, house, post box, postbox'},
  {is: 'house_number', names: 'number', of: 'address'},
  {is: 'room', names: 'room, suite, apartment, flat', also: 'number'},
  {is: 'rating', names: 'floor'},
  {is: 'district', names: 'district, suburb, neighborhood, line three, city location, city subdivision', also: 'name'},
  {is: 'city', names: 'city, locality, village, place, birth place', also: 'name'},
  {is: 'city', names: 'location, destination, origin', only: 'text', weak: true, role: true},
  {
    is: 'region',
    names: 'region, province, county, country sub division, country subdivision, country subentity',
    also: 'name',
  },
  {is: 'region', names: 'state, administrative area', also: 'name', only: 'text'},
  {
    is: ['active', 'pending', 'closed'],
    names: 'state',
    of: 'order, task, job, process, current, sub, workflow, payment, account',
  },
  {
    is: 'region_code',
    names: 'code, id',
    of: 'region, province, state, country sub division, country subdivision, country subentity',
  },
  {is: 'postcode', names: 'postcode, post code, postal code, zip, postal zone, postal, cap', also: 'code'},
  {is: 'home_country', names: 'country', also: 'name'},
  {is: 'home_country_code', names: 'nationality, citizenship, residence country, birth country'},
  {is: 'home_country_code', names: 'code, id, iso', of: 'country, nationality'},
  {is: 'latitude', names: 'latitude', also: 'measure, degree'},
  {is: 'longitude', names: 'longitude', also: 'measure, degree'},
  {is: 'coordinates', names: 'coordinate', only: 'text'},
  {is: ['JFK', 'LHR', 'FRA', 'CDG', 'AMS', 'MAD', 'SFO', 'SIN'], names: 'airport, iata', also: 'code'},
  {is: ['UTC'], names: 'time zone, timezone'},

  // Banking and tax
  {is: 'currency', names: 'currency', also: 'code, id, name'},
  {is: 'iban', names: 'iban', also: ID},
  {is: 'bic', names: 'bic', also: ID},
  {is: 'bic', names: 'id', of: 'institution, institution branch'},
  {is: 'lei', names: 'lei', also: ID},
  {is: 'isin', names: 'isin', also: ID},
  {is: 'iban', names: 'id', of: 'financial account'},
  {is: 'account_number', names: 'id, number', of: 'account, routing, member'},
  {is: 'card_number', names: 'card number, pan, primary account number'},
  {is: 'card_number', names: 'number', of: 'card'},
  {is: 'vat_id', names: ID, of: 'vat, u st, tax registration, vat registration, tax scheme company'},
  {is: 'tax_number', names: 'tax id, tax number, tax code, tin, ein, nif, rfc, company id'},
  {is: 'tax_number', names: 'code, id', of: 'tax id'},
  {is: 'cnpj', names: 'cnpj'},
  {is: 'cpf', names: 'cpf'},
  {is: 'inn_ul', names: 'inn, innyul'},
  {is: 'inn_fl', names: 'innfl'},
  {is: 'ogrn_fl', names: 'ogrn'},
  {is: 'ogrn_ip', names: 'ogrnip'},
  {is: 'kpp', names: 'kpp'},
  {is: 'snils_formatted', names: 'snils'},

  // The usual members of code lists that schemas leave open (ISO 20022's external lists, and UN/CEFACT's)
  {is: ['SUPP', 'GDDS', 'SCVE', 'TRAD'], names: 'code', of: 'purpose'},
  {is: ['SUPP', 'TRAD', 'CASH'], names: 'code', of: 'category purpose'},
  {is: ['NURG', 'URGP', 'SDVA'], names: 'code', of: 'service level'},
  {is: ['INST', 'TRF'], names: 'code', of: 'local instrument'},
  {is: ['CACC', 'SVGS'], names: 'code', of: 'account type'},
  {is: ['CUST', 'TXID', 'BANK'], names: 'code', of: 'scheme name'},
  {is: ['380'], names: 'code', of: 'invoice type, exchanged document type'},
  {is: ['30', '58'], names: 'code', of: 'payment mean, payment mean type'},
  {is: ['S'], names: 'id, code', of: 'tax category'},
  {is: ['Standard rate'], names: 'name', of: 'tax category'},
  {is: ['VAT'], names: 'id, name, code', of: 'tax scheme, tax type'},
  {is: ['102'], names: 'format', of: 'date string, date time string'},

  // Goods and documents
  {is: 'product_name', names: PRODUCTS, also: 'name, title', only: 'text'},
  {is: 'sku', names: 'sku, mpn'},
  {is: 'sku', names: ID, of: 'product, article, material, part, sku, model'},
  {is: 'gtin', names: 'gtin, ean, upc, barcode, gln, global id, standard item id', also: ID},
  {is: 'isbn', names: 'isbn', also: ID},
  {is: 'unit', names: 'unit, measure unit, unit measure', also: 'name', only: 'text'},
  {is: 'unit_code', names: 'code', of: 'unit'},
  {is: 'color', names: 'color', also: 'name, code', only: 'text'},
  {is: ['Fiction', 'History', 'Science', 'Travel'], names: 'genre', only: 'text'},
  {is: 'category', names: 'category, keyword, tag, topic', also: 'name', only: 'text'},
  {
    is: 'note',
    names: 'note, comment, remark, memo, instruction, message, annotation, information, documentation',
    only: 'text',
  },
  {is: 'description', names: 'description, summary, abstract, detail, unstructured, purpose, narrative', only: 'text'},
  {is: 'description', names: 'text, content, body, paragraph', only: 'text', weak: true},
  {is: 'payment_terms', names: 'term, payment term', also: 'note, description', only: 'text'},
  {is: 'payment_method', names: 'method, form, mean, type, mode', of: 'payment', only: 'text'},
  {is: 'reason', names: 'reason, justification, cause', also: 'description', only: 'text'},
  {is: 'title', names: 'title, subtitle, heading, headline, subject, caption, alt', only: 'text'},
  {is: 'title', names: 'name', of: 'book, document, report, course, event, task, chapter, section, process'},
  {is: 'label', names: 'name, label, alias, display', only: 'text', weak: true},
  {is: ['active', 'pending', 'completed'], names: 'status', only: 'text', weak: true},
  {is: ['standard', 'basic', 'primary'], names: 'type, kind, mode, class', only: 'text', weak: true},
  {is: 'flag', names: 'flag, indicator, enabled, active', only: 'text', weak: true},
  {is: 'identifier', names: 'id, reference, number, serial, proprietary', weak: true},
  {is: 'code', names: 'code', only: 'text', weak: true},

  // Computing
  {
    is: 'url',
    names: 'url, website, web site, homepage, home page, link, endpoint, namespace, web',
    also: 'address',
    only: 'text',
  },
  {is: 'url', names: 'url id, electronic address'},
  {is: 'host_name', names: 'host, hostname, server, domain', also: 'name', only: 'text'},
  {is: 'ip_address', names: 'ip', also: 'address'},
  {is: 'port', names: 'port', also: 'number', only: 'number'},
  {is: 'uuid', names: 'uuid'},
  {is: 'hash', names: 'hash, checksum, digest, sha, fingerprint, signature, token, api key, secret', only: 'text'},
  {is: 'file_name', names: 'file, filename, attachment', also: 'name', only: 'text'},
  {is: 'file_path', names: 'path, src', only: 'text'},
  {is: ['/*'], names: 'x path, xpath'},
  {is: 'directory', names: 'directory, folder, dir', also: 'name, path', only: 'text'},
  {is: 'mime_type', names: 'mime, mimetype, media type, content type', also: 'type, code'},
  {is: 'file_format', names: 'format', of: 'file, attachment, image, document'},
  {is: 'package_name', names: 'package, class name, classname, package name', only: 'text'},
  {is: 'version', names: 'version, revision, release', also: 'id, number'},
  {is: 'language_code', names: 'language', also: 'id, code'},
  {is: 'language_name', names: 'name', of: 'language'},
  {is: 'locale', names: 'locale, culture', also: 'id, code'},
  {is: ['UTF-8'], names: 'encoding, charset, character set', also: 'code'},

  // Numbers
  {is: 'amount', names: 'amount, sum, cost, balance, budget, monetary, money, deposit, premium'},
  {is: 'amount', names: 'value', only: 'number', weak: true},
  {is: 'price', names: 'price, fare, unit cost, unit amount', also: 'amount, charge amount'},
  {is: 'price', names: 'amount', of: 'unit'},
  {is: 'net_amount', names: 'subtotal, sub total, line total, total price, taxable, net', also: 'amount'},
  {
    is: 'net_amount',
    names: AMOUNT,
    of: 'line, line extension, taxable, tax exclusive, base, basis, basis total, net, product, bc',
  },
  {is: 'tax_amount', names: 'tax, vat, calculated, tax total, total tax', also: AMOUNT},
  {is: 'gross_amount', names: 'total, gross, grand total, payable, tax inclusive', also: 'amount'},
  {is: 'gross_amount', names: 'amount due'},
  {
    is: 'small_amount',
    names: 'fee, discount, surcharge, charge, allowance, freight, commission, tip, rounding',
    also: AMOUNT,
  },
  {
    is: 'small_amount',
    names: 'cost, amount',
    of: 'shipping, delivery, handling, allowance total, charge total, prepaid',
  },
  {is: 'large_amount', names: 'salary, income, revenue, capital, turnover', also: 'amount'},
  {is: 'quantity', names: 'quantity, stock'},
  {is: 'quantity', names: 'unit', only: 'number'},
  {is: 'one', names: 'base quantity, basis quantity'},
  {is: 'tax_rate', names: 'rate, percent', of: 'tax, vat, mw st, u st, tax category, tax subtotal, applicable'},
  {is: 'exchange_rate', names: 'rate, type', of: 'exchange, conversion, calculation'},
  {is: 'percentage', names: 'percent, rate'},
  {is: 'ratio', names: 'ratio, factor, probability, opacity, factor numeric'},
  {is: 'count', names: 'count, counter'},
  {is: 'count', names: 'error, failure, skipped, retry, attempt, warning, night, adult, children', only: 'number'},
  {is: 'position', names: 'index, position, rank, level, priority', only: 'number'},
  {is: 'line_number', names: 'id, number, numeric', of: 'line, line document, sequence, position, page, row'},
  {is: 'line_number', names: 'sequence, pos', only: 'number'},
  {is: 'line_number', names: 'item number'},
  {is: 'rating', names: 'rating, star, score, grade'},
  {
    is: 'measure',
    names: 'measure, weight, height, width, length, depth, volume, area, distance, speed, altitude, radius',
  },
  {is: 'byte_size', names: 'file size, byte, content length'},
  {is: 'temperature', names: 'temperature', also: 'measure'},
  {is: 'angle', names: 'angle, heading, tilt, rotation', only: 'number'},
  {is: 'seconds', names: 'time, duration, elapsed, timeout', only: 'number'},
  {is: 'term_days', names: 'day', of: 'term, payment, due, net, notice'},
  {is: 'day', names: 'day'},
  {is: 'month', names: 'month'},
  {is: 'hour', names: 'hour'},
  {is: 'minute', names: 'minute'},

  // Dates
  {is: 'birth_date', names: DATE, of: 'birth, born'},
  {
    is: 'start_date',
    names: DATE,
    of: 'start, started, from, since, first, earliest, effective, open, opened, opening',
  },
  {
    is: 'start_date',
    names: DATE,
    of: 'check in, checkin, not before, hire, pickup, admission, inception, minimum, low',
  },
  {
    is: 'issue_date',
    names: DATE,
    of: 'issue, issued, created, order, ordered, placed, invoice, sent, registration, signature',
  },
  {
    is: 'change_date',
    names: DATE,
    of: 'modified, updated, update, changed, shipped, ship, paid, received, acceptance, booking, value, death',
  },
  {
    is: 'end_date',
    names: DATE,
    of: 'end, ended, to, until, till, through, last, latest, final, finish, finished, stop',
  },
  {
    is: 'end_date',
    names: DATE,
    of: 'close, closed, closing, completed, check out, checkout, discharge, return, maximum, high',
  },
  {is: 'end_date', names: DATE, of: 'delivery, delivered, execution, settlement, fin, fine, al'},
  {is: 'departure_date', names: DATE, of: 'departure'},
  {is: 'arrival_date', names: DATE, of: 'arrival'},
  {is: 'due_date', names: DATE, of: 'due, deadline, maturity'},
  {is: 'expiry_date', names: DATE, of: 'expiry, valid to, valid until, not after, or after, termination'},
  {is: 'recent_date', names: DATE},
  {is: 'start_date', names: 'start, valid from', only: 'text'},
  {is: 'start_date', names: 'from', of: 'period, range, valid, date', only: 'text'},
  {is: 'end_date', names: 'end, until', only: 'text'},
  {is: 'end_date', names: 'to', of: 'period, range, valid, date', only: 'text'},
  {is: 'issue_date', names: 'created, issued, published', only: 'text'},
  {is: 'change_date', names: 'modified, updated', only: 'text'},
  {is: 'expiry_date', names: 'expiry, valid to, valid until', only: 'text'},

  // What senders fill in, and what they leave out. Of two rows for one name, the later wins.
  {
    interest: 0.99,
    names: 'name, first name, last name, given, family, street, street name, city, city name, country, id code',
  },
  {
    interest: 0.99,
    names: 'postcode, post code, postal code, postal zone, postcode code, zip, zip code, line one, house number',
  },
  {
    interest: 0.99,
    names: 'amount, price, quantity, currency, currency id, unit code, iban, bic, creditor, debtor, party name',
  },
  {
    interest: 0.95,
    names: 'address, postal address, postal trade address, building number, total, percent, creditor account',
  },
  {
    interest: 0.95,
    names: 'customer, supplier, buyer, seller, birth date, due date, tax total, invoiced quantity, billed quantity',
  },
  {
    interest: 0.95,
    names:
      'document currency code, invoice type code, line extension amount, tax exclusive amount, tax inclusive amount',
  },
  {
    interest: 0.85,
    names: 'email, email address, electronic mail, phone, phone number, contact, description, title, gender, telecom',
  },
  {
    interest: 0.85,
    names: 'payment mean, payment term, tax category, tax subtotal, payee financial account, creditor agent',
  },
  {
    interest: 0.85,
    names: 'remittance information, unstructured, start date, end date, region, state, party legal entity',
  },
  {
    interest: 0.7,
    names: 'country sub division, country subentity, party tax scheme, registration name, company id, version',
  },
  {interest: 0.6, names: 'id, account, start, end'},
  {interest: 1, names: 'party', of: 'party'},
  {interest: 1, names: 'value', attribute: true},
  {interest: 0.95, names: 'line', of: 'address'},
  {
    interest: 0.3,
    names: 'fax, fax number, telefax, department, district, district name, suffix, prefix, uuid, other, proprietary',
  },
  {
    interest: 0.2,
    names: 'floor, room, post box, postbox, block name, building name, city location name, city subdivision name',
  },
  {
    interest: 0.2,
    names:
      'sub department, address type, agent account, branch id, proxy, address line, indicator, birth date and place',
  },
  {
    interest: 0.15,
    names: 'intermediary, reimbursement, ultimate, regulatory, previous, additional, alternative, related, forwarding',
  },
  {interest: 0.1, names: 'postal address, address', of: 'institution, branch, item, scheme'},
  {interest: 0.1, names: 'agent party, provider party, issuer party, office party, shareholder party, owner party'},
  {interest: 0.1, names: 'payment term', of: 'line'},
  {interest: 0.2, names: 'amount, percent', of: 'term'},
  {interest: 0.2, names: 'amount, rate percent', of: 'category'},
  {interest: 0.2, names: 'name, currency, currency code', of: 'account, scheme'},
  {
    interest: 0.03,
    names: 'signature, extension, supplementary, envelope, encrypted, deprecated, reserved, contained, implicit',
  },
  {interest: 0.2, names: 'id, language, style, class', attribute: true},
  {
    interest: 0.02,
    names: 'scheme, list, base, space, agency, locale, actuate, arcrole, show, language id',
    attribute: true,
  },
  {interest: 0.02, names: 'name', of: 'code', attribute: true},
]

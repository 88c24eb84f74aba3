// Each entry gives English words, a colon, and the spellings that stand for them, in lower case and without accents.

/** ISO 20022's abbreviations, and those of everyday programming. */
export const ABBREVIATIONS = `
acceptance: accptnc; account: acct acc accnt; additional: addtl; address: adr addr; adjustment: adjstmnt; agent: agt;
amount: amt; applied: apld; authority: authrty; balance: bal; bank: bk; base: bsis; bic: bicfi swift; birth date: dob birthday;
booking: bookg; branch: brnch; building: bldg; buyer: buyr; category: ctgy; certificate: cert; charge: chrg chrgs; cheque: chq;
city: twn town municipality; clearing: clr; closing: clsg; code: cd; color: colour; company: cpny; contact: ctct; contract: ctrct;
control: ctrl; count: cnt; country: ctry cntry; created: cre creation create; credit: cdt; creditor: cdtr; currency: ccy curr;
customer: cstmr cust; date: dt; debit: dbt; debtor: dbtr; delivery: dlvry dlvr; department: dept; description: desc descr descript;
detail: dtls dtl; discount: dscnt; district: dstrct; document: doc; electronic: elctrnc; employee: mplyee emp; envelope: envlp;
exchange: xchg fx; execution: exctn; expiry: xpry expiration expire expires; extension: ext xtnsn; final: fnl; 
first: frst; first name: fname forename; floor: flr; forwarding: fwdg; previous: prvs; from: fr; gender: gndr sex; given: gvn; group: grp; header: hdr;
id: identifier identification ident idr; index: idx; indicator: ind; information: inf info; initiating: initg; institution: instn;
instructed: instd; instruction: instr; instrument: instrm; interest: intrst; intermediary: intrmy; invoice: invc inv; invoicee: invcee;
invoicer: invcr; issue: isse; issuer: issr; language: lang; last name: lname surname srnm; latitude: lat; level: lvl; local: lcl;
location: lctn; longitude: lon lng; mandate: mndt; maturity: mtrty; maximum: max; member: mmb; message: msg; method: mtd; middle: mddl;
minimum: min; mobile: mob; modified: lastmod; name: nm; nationality: ntlty; number: nb no num nr nbr; opening: opng; order: ordr;
organisation: org organization; original: orgnl; other: othr; owner: ownr; party: pty; payable: pybl; payment: pmt;
percent: pct pctg percentage; period: prd; person: prsn; phone: phne tel telephone; place: plc; post: pst; post box: pobox; box: bx;
postal: pstl; prefix: prfx; price: pric; private: prvt; product: pdct prod; proprietary: prtry; province: prvc; proxy: prxy;
purpose: purp; quantity: qty; reason: rsn; receiver: rcvr; record: rcrd; reference: ref; referred: rfrd; registration: regn;
regulatory: rgltry; reimbursement: rmbrsmnt; related: rltd; remittance: rmt; remitted: rmtd; reporting: rptg; requested: reqd;
residence: res; responsibility: rspnsblty; scheme: schme; seller: sellr; sender: sndr; sequence: seq; service: svc; settlement: sttlm;
signature: sgntr; start: begin beginning; statement: stmt; status: sts; street: strt; division: dvsn; supplementary: splmtry;
system: sys; taxable: taxbl; time: tm; title: titl; total: ttl tot; transaction: tx txs txn; transfer: trf; type: tp; ultimate: ultmt;
unit: uom; unstructured: ustrd; url: uri href; uuid: guid uetr; valid: vld vldty validity; value: val; version: vrsn ver; year: yr`

/** A compound is read from its end, as in `Rechnungsdatum`. */
export const GERMAN = `
account: konto; address: adresse anschrift; age: alter; amount: betrag summe; article: artikel ware; bank: kreditinstitut;
birth: geburt; buyer: kaeufer; city: ort stadt gemeinde; color: farbe; company: firma firmen unternehmen; contact: kontakt ansprechpartner;
contract: vertrag; count: anzahl; created: erstellt erstellung; currency: waehrung; customer: kunde kunden; date: datum;
delivery: liefer lieferung; department: abteilung; description: beschreibung bezeichnung; discount: rabatt skonto;
due: faellig faelligkeit; employee: mitarbeiter; end: ende; file: datei; first name: vorname; from: von ab; gender: geschlecht; gross: brutto;
house: haus; id: kennung; invoice: rechnung; job: beruf; language: sprache; last name: nachname familienname zuname; net: netto;
note: bemerkung hinweis kommentar notiz verwendungszweck; number: nummer; order: bestell bestellung auftrag; payment: zahlung;
percent: prozent; period: zeitraum; phone: telefon handy; postcode: plz postleitzahl; price: preis; product: produkt; quantity: menge;
rate: satz; reason: grund; recipient: empfaenger; region: bundesland kanton; salutation: anrede; seller: verkaeufer; sender: absender;
start: beginn anfang; street: strasse; supplier: lieferant; tax: steuer; time: zeit uhrzeit; title: titel; to: bis; total: gesamt;
unit: einheit einzel; valid: gueltig; vat: ust mwst umsatzsteuer; weight: gewicht; year: jahr; country: land staat; author: autor; book: buch`

/** Italian, Portuguese, Spanish and French put the main word first, as in `DataFinePeriodo`. */
export const ROMANCE = `
account: conto conta cuenta compte cta; address: indirizzo endereco ender direccion domicilio sede; amount: importo importe monto montant valor;
attachment: allegato allegati anexo adjunto; bank: banca banco banque istituto; birth: nascita nascimento nacimiento naissance;
building: cpl complemento edificio batiment; city: comune citta cidade municipio mun ciudad localidad ville lugar;
code: codice codigo cod clave; company: azienda empresa societe entreprise emisor emitente emit cedente prestatore fornitore fornecedor
proveedor fournisseur receptor dest transporta; company name: denominazione razao razon raison ragione fant; contact: contatti contato contacto;
country: paese nazione pais pays; currency: divisa valuta moeda moneda devise; customer: cliente cessionario committente; date: fecha;
day: giorni dias jours; delivery: consegna entrega livraison; description: descrizione descricao descripcion libelle; detail: dati dettaglio
datos dados; discount: sconto desconto descuento remise; district: bairro colonia barrio quartier; document: documento;
due: scadenza vencimento vencimiento venc echeance limite; email: courriel correo; end: fim termino; first name: prenom; format: formato; freight: frete;
gross: lordo bruto; house: civico exterior; house number: nro; invoice: fattura fatture fatura factura facture;
issue: emissione emissao emision emi expedicion; last name: cognome sobrenome apellido apellidos; line: linea linee ligne; measure: misura medida;
name: nome nombre nom; note: causale observacao observaciones obs remarque commentaire; number: numero folio progressivo;
office: ufficio; order: ordine pedido commande; payee: beneficiario; payment: pagamento pago paiement pag; percent: percentuale porcentaje
percentual pourcentage; period: periodo periode; phone: telefono telefone fone; postcode: cep; price: prezzo preco precio prix;
product: prodotto produto producto produit articolo articulo concepto; quantity: quantita quantidade qtde cantidad quantite;
reason: motivo motif just; reference: riferimento referencia; region: provincia regione estado uf; room: interior; salutation: titolo civilite;
from: desde dal; to: hasta; start: ini inizio inicio debut decorrenza; street: calle rua rue logradouro lgr; tax: imposta imposto impuesto impuestos iva tva fiscale ritenuta
icms ipi pis cofins iss fcp;
tax rate: aliquota aliq tasa taux; taxable: imponibile; term: termini condiciones condizioni; text: testo texto; time: ora hora heure;
title: titulo titre; total: totale; type: tipo; unit: unita unitario unidade unidad unite unitaire un; version: versione versao; weight: peso poids;
year: anno ano annee; exchange: cambio; id: identificacion identifiant; person: quietanzante persona pessoa personne; fee: bollo spese penalita;
certificate: certificado certificato; serial: serie; signature: sello assinatura; form: forma; method: metodo modalita; rounding: arrotondamento;
representative: rappresentante representante; batch: lote lotto`

/** Russian, as ascii.ts spells it. It puts the main word first too. */
export const RUSSIAN = `
address: adres; amount: summa; birth: rozhd rozhdeniya; city: gorod; code: kod; country: strana; document: dok; first name: imya;
house: dom; last name: familiya; middle name: otchestvo; name: naim naimenovanie; number: nomer; phone: tlf; postcode: indeks;
price: tsena; quantity: kol kolichestvo; room: kvart; street: ulitsa`

/** English words too, which are read as Romance only beside another Romance word. */
export const ROMANCE_IN_COMPANY = 'date: data; end: fine fin; tax rate: al; company name: social sociale'

/** Brazilian schemas mark a field's kind with its first letters, as in `vFrete`. */
export const KIND_PREFIXES =
  'amount: v; quantity: q; percent: p; date: d; date time: dh; code: c; number: n; unit: u; type: tp; text: x'

/** Looks a spelling up. The text is searched as it stands, which costs less than indexing it at every start. */
export function translator(vocabulary: string): (spelling: string) => string | undefined {
  const text = `;${vocabulary.replaceAll('\n', ' ').replaceAll(';', ' ;')} ;`
  return (spelling) => {
    for (let at = text.indexOf(` ${spelling} `); at >= 0; at = text.indexOf(` ${spelling} `, at + 1)) {
      const entry = text.lastIndexOf(';', at) + 1
      const colon = text.indexOf(':', entry)
      if (colon < at) return text.slice(entry, colon).trim()
    }
    return undefined
  }
}

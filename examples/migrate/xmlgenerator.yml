variables:
  global:
    sender: '{{ inn_ul }}'
  local:
    number: '{{ number(1, 9999) }}'

global:
  source_filename: '^(?P<extracted>ON_[A-Z]+)_'
  output_filename: "{{ source_extracted }}_{{ global('sender') }}_{{ date('2024-01-01', '2024-12-31') }}_{{ uuid }}"
  randomization:
    probability: 1
    min_occurs: 1
    max_occurs: 3
  value_override:
    '^ИдФайл$': '{{ output_filename }}'
    '^ИННЮЛ$': "{{ global('sender') }}"
    '^Номер': "СЧ-{{ local('number') }}"
    'Фамилия': "{{ last_name('ru_RU') }}"
    '^Имя$': "{{ first_name('ru_RU') }}"

specific:
  'ON_SCHET':
    value_override:
      'НаимТов': "{{ any('Чай', 'Кофе', 'Сахар') }}"

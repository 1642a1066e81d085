schema_version: 1
budget: 22000000
districts:
- name: Austin
  minimum: 4000000
  maximum: 6000000
  plans:
  - {cost: 4000000, benefit: 6.8}
  - {cost: 5000000, benefit: 7.9}
  - {cost: 7000000, benefit: 18.925}
- name: San Ángelo
  minimum: 8000000
  maximum: 11000000
  plans:
  - {cost: 8000000, benefit: 9.9}
  - {cost: 9500000.50, benefit: 11}
- name: El Paso
  minimum: 6000000
  maximum: 9000000
  plans:
  - {cost: 6000000, benefit: 7}
  - {cost: 7000000, benefit: 1208.9}

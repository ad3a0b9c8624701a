format: 1
version: 0.1.0
title: 'study'
script: study.graunt
seed: 1
tables: csv
parameters:
  scale:
    value: '2'
    replaced_in: .
scripts:
  study.graunt:
    sha256: f13a21557870635780420dfccc0ef325e975c2034b959690c9ad02c65b4d372c
inputs:
  counts.csv:
    sha256: 16786ecc176a2bb0fa9095700b4ffcc156bc1afc8e21c2cb6b6ac2f590eec50d
outputs:
  totals.csv:
    sha256: 97bb3a9f3339d773c2a3e0315b37c038ec33f1dc60ad444d773f0f10df6c592b
    units:
      age: number
      age_end: number
      n: people

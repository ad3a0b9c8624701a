format: 1
version: 0.1.0
title: 'A flood in a small town'
script: ../../study/study.graunt
seed: 9
tables: csv
parameters:
  toll:
    value: '12%'
    replaced_in: .
  e0:
    value: '45 years'
    replaced_in: .
  label:
    value: 'set by hand'
    replaced_in: .
  counted:
    value: 'read("census.csv") |> add(population: population * 2)'
    replaced_in: .
scripts:
  study.graunt:
    sha256: f86fd10659ff5305f1f3c8d289d1090a6f791728e8e86258b484e55776aec77a
inputs:
  census.csv:
    sha256: 1f2ef21b23f6f0c3fda7217282aec2083584f2935139bf0b6fab572ee603cbfd
outputs:
  census.csv:
    sha256: 2273edc191d360b2c9b9f425af88acc52b19983eedbb8e573d4b183b3734431c
    units:
      age: number
      age_end: number
      sex: text
      population: number
      source: text
      share: number
  expected.csv:
    sha256: 73b76f541220f70c9a0a60b9d90a5d4de665710763096bbafe969ea97cb1d3ea
    units:
      value: people
  cells.csv:
    sha256: 07d6f09c33d9224d531bf60a34d0d6ed65ff7c6b2c7dd09cfcbe1376d32fce4b
    units:
      toll: probability
      runs: number

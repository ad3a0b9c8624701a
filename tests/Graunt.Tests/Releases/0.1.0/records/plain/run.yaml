format: 1
version: 0.1.0
title: 'A flood in a small town'
script: ../../study/study.graunt
seed: 3
tables: csv
parameters:
  toll:
    value: '5%'
  e0:
    value: '55 years'
  label:
    value: '"usual"'
  counted:
    value: 'read("census.csv")'
scripts:
  study.graunt:
    sha256: f86fd10659ff5305f1f3c8d289d1090a6f791728e8e86258b484e55776aec77a
inputs:
  census.csv:
    sha256: 1f2ef21b23f6f0c3fda7217282aec2083584f2935139bf0b6fab572ee603cbfd
outputs:
  census.csv:
    sha256: 82d8bd737ab69ba2b0aa6951f4fd9a4a8bfda0d2268778e2d0b8ec8dedc83a62
    units:
      age: number
      age_end: number
      sex: text
      population: number
      source: text
      share: number
  expected.csv:
    sha256: 42d8896201cecf518b2eb629e296e865d542d891f3512c65e42da3f0d1a307d7
    units:
      value: people
  cells.csv:
    sha256: 07d6f09c33d9224d531bf60a34d0d6ed65ff7c6b2c7dd09cfcbe1376d32fce4b
    units:
      toll: probability
      runs: number

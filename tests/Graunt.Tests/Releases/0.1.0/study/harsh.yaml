# A harsher setting.
toll: 12%
e0: 45 years
label: harsh
counted: 'read("census.csv") |> add(population: population * 2)'

title: Stored by release 0.1
stations: [ROOF00USA, sa46]
overrides:
  sa46: { name: Tucson, position: { latDeg: 32.23, lonDeg: -110.95, heightM: 740 } }
excluded:
  - { stations: SA46, from: 2011-03-15T01:00, to: 2011-03-15T02:00, reason: Hail }

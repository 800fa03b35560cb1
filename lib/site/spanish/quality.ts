/** The quality check's flags, notes and states of tracking. translate.ts explains the braces. */
export const QUALITY_MESSAGES = {
  "{} (limit {}).": "{1*} (límite: {2#}).",
  "Only {} hours have data": "Solo {1#} horas tienen datos",
  "Only {} % of observations are complete": "Solo el {1#} % de las observaciones están completas",
  "Multipath MP1 is {} m": "La multitrayectoria MP1 es de {1#} m",
  "Multipath MP2 is {} m": "La multitrayectoria MP2 es de {1#} m",
  "One slip in {} observations": "Un salto de ciclo cada {1} observaciones",
  "The header's position is {} m from the code position":
    "La posición del encabezado está a {1} m de la posición por código",

  "Without orbits {}.": "Sin órbitas {1*}.",
  "Neither the header nor the code gives a position, so {}.":
    "Ni el encabezado ni el código dan una posición, así que {1*}.",
  "The orbits are for other days or satellites, so {}.": "Las órbitas son de otros días o satélites, así que {1*}.",
  "no observation is masked, and the expected number is unknown":
    "no se aplica la máscara, y no se sabe cuántas observaciones esperar",
  "Nor is there a code position.": "Tampoco hay posición por código.",
  "Put a position in the header.": "Escriba una posición en el encabezado.",
  "Give the day's navigation file (such as brdc0010.24n) or SP3 orbits.":
    "Añada el archivo de navegación del día (como brdc0010.24n) u órbitas SP3.",
  "No orbits for {}: checked without a cutoff, and left out of the totals.":
    "Sin órbitas de {1}: se revisa sin máscara y queda fuera de los totales.",
  "Mixed navigation would give them.": "Un archivo de navegación mixto las daría.",
  "No orbits for {}: left out of the totals.": "Sin órbitas de {1}: fuera de los totales.",
  "The orbits cover only a part of the data, and the rest counts as masked.":
    "Las órbitas cubren solo parte de los datos, y el resto cuenta como bajo la máscara.",
  "There is no code position: it needs five satellites of one system, with fresh orbits and clocks.":
    "No hay posición por código: requiere cinco satélites de un sistema, con órbitas y relojes vigentes.",
  "The header has no position to compare with the code position.":
    "El encabezado no tiene una posición que comparar con la del código.",
  "No code and phase on two frequencies for {}: no observation is complete, and multipath and slips are unknown.":
    "{1} no tiene código y fase en dos frecuencias: ninguna observación está completa, y no se conocen la multitrayectoria ni los saltos.",
  "The frequency channel of {} is unknown, and so are multipath and slips.":
    "No se conoce el canal de frecuencia de {1}, ni por tanto la multitrayectoria y los saltos.",
  "GLONASS navigation would give it.": "Un archivo de navegación GLONASS lo daría.",
  "receiver units": "unidades del receptor",

  "receiver clock jump": "salto del reloj del receptor",
  "ionospheric slip": "salto ionosférico",
  "multipath slip on both frequencies": "salto de multitrayectoria en ambas frecuencias",
  "multipath slip on the first frequency": "salto de multitrayectoria en la primera frecuencia",
  "multipath slip on the second frequency": "salto de multitrayectoria en la segunda frecuencia",
  "above the cutoff, no data": "sobre la máscara, sin datos",
  "receiver lost lock": "el receptor perdió el enganche",
  "complete, below the cutoff": "completo, bajo la máscara",
  "incomplete, below the cutoff": "incompleto, bajo la máscara",
  incomplete: "incompleto",
  complete: "completo",
  "data, but unhealthy or no orbit": "con datos, pero no operativo o sin órbita",
  "below the cutoff, no data": "bajo la máscara, sin datos",
};

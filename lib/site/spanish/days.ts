/** Why a day is not solved, and what its solution warns of. translate.ts explains the braces. */
export const DAY_MESSAGES = {
  // Observations
  "{} has no epoch on this day.": "{1} no tiene ninguna época en este día.",
  "Add the day's file.": "Añada el archivo del día.",
  "The day has {} minutes of data, too short for a delay, which needs {} hours.":
    "El día tiene {1} minutos de datos, muy poco para un retardo, que requiere {2} horas.",
  "Add the files before or after it.": "Añada los archivos anteriores o posteriores.",
  "Too few epochs fall on the sampling grid.": "Muy pocas épocas coinciden con el muestreo.",
  "Choose a sampling that the file's epochs and the clocks share.":
    "Elija un muestreo común a las épocas del archivo y a los relojes.",
  "Usable observations cover {} minutes, and a delay needs {} hours{}.":
    "Las observaciones útiles cubren {1} minutos, y un retardo requiere {2} horas{3*}.",
  "; most were dropped for: {}": "; la mayoría se descartó por: {1*}",
  "The receiver slips too often: check it with gnss-vapor qc.":
    "El receptor tiene demasiados saltos de ciclo: revíselo con gnss-vapor qc.",
  "Add nearer stations, or solve this one with --mode ppp.":
    "Añada estaciones más cercanas, o resuelva esta con --mode ppp.",
  "Lower the cutoff.": "Baje la máscara de elevación.",
  "Check the products, and the file with gnss-vapor qc.": "Revise los productos, y el archivo con gnss-vapor qc.",
  "The file has no observations of {}.": "El archivo no tiene observaciones de {1}.",
  "Use one that has, or choose others with --systems.":
    "Use uno que las tenga, o elija otras constelaciones con --systems.",
  "{} is left out: the orbit file does not have it.": "Se omite {1}: no está en el archivo de órbitas.",
  "{} is left out: no ANTEX file of the frame in use has its satellites for the day.":
    "Se omite {1}: ningún archivo ANTEX del marco en uso tiene sus satélites para ese día.",
  "{} is left out: its phase does not fit the model.": "Se omite {1}: su fase no se ajusta al modelo.",
  "Check that the ANTEX file is the one that the products name.":
    "Revise que el archivo ANTEX sea el que indican los productos.",
  "Add products for a constellation that was observed.": "Añada productos de una constelación observada.",
  "The data is single-frequency, or lacks code or phase on one of two frequencies, so the ionosphere cannot be removed.":
    "Los datos son de una frecuencia, o les falta código o fase en una de las dos, y no se puede eliminar la ionosfera.",
  "Use dual-frequency data.": "Use datos de doble frecuencia.",
  "The pseudoranges jump by milliseconds, but the epochs' times do not follow, so they were corrected.":
    "Las seudodistancias saltan milisegundos sin que lo hagan las horas de las épocas, por lo que estas se corrigieron.",
  "excluded satellite": "satélite excluido",
  "no orbit": "sin órbita",
  "no satellite clock": "sin reloj del satélite",
  "no satellite antenna": "sin antena del satélite",
  "eclipse or yaw turn": "eclipse o giro de guiñada",
  "below the cutoff": "bajo la máscara",
  "short arc": "arco corto",
  "no common view": "sin vista común",
  outlier: "valor atípico",

  // The station's position and equipment
  "The pseudoranges give no position with these orbits.": "Las seudodistancias no dan una posición con estas órbitas.",
  "Check the file's dates, and that the receiver saw three satellites or more.":
    "Revise las fechas del archivo, y que el receptor haya visto al menos tres satélites.",
  "The pseudoranges give a height of {} m, which is not on the ground.":
    "Las seudodistancias dan una altura de {1} m, que no está en el suelo.",
  "Check the file's dates and the orbits.": "Revise las fechas del archivo y las órbitas.",
  "The header's position is {} km from where the observations put the antenna, and is not used.":
    "La posición del encabezado está a {1#} km de donde las observaciones sitúan la antena, y no se usa.",
  "The constraint has no coordinates and is not applied.": "La restricción no tiene coordenadas y no se aplica.",
  "Give its positionM, or add a SINEX file.": "Indique su positionM, o añada un archivo SINEX.",
  "According to {}, {}.": "Según {1*}, {2*}.",
  'the {} is "{}", not the header\'s "{}"': '{1*} es "{2}", y no "{3}" como dice el encabezado',
  receiver: "el receptor",
  antenna: "la antena",
  "eccentricity (east, north, up in m)": "la excentricidad (este, norte y vertical, en m)",
  "The header is overridden.": "Se corrige el encabezado.",
  "The antenna's offset from the marker (east, north, up) changes within the day, from {} to {} m.":
    "La excentricidad de la antena (este, norte, vertical) cambia durante el día, de {1} a {2} m.",
  "If it did not move, set eccentricityEnuM in study.yaml.": "Si no se movió, fije eccentricityEnuM en study.yaml.",

  // Antenna models
  "The RINEX header's antenna type is blank.": "El tipo de antena está en blanco en el encabezado RINEX.",
  "Please {}": "Por favor, {1*}",
  'No ANTEX file has the antenna "{}".': 'Ningún archivo ANTEX tiene la antena "{1}".',
  "Add one that has it, or {}": "Añada uno que la tenga, o {1*}",
  "name the right antenna in study.yaml, station.info or the header (gnss-vapor edit).":
    "indique la antena correcta en study.yaml, station.info o el encabezado (gnss-vapor edit).",
  "If it has no calibration, give --uncalibrated-antenna (in study.yaml, uncalibratedAntenna under estimator).":
    "Si no está calibrada, indique --uncalibrated-antenna (en study.yaml, uncalibratedAntenna bajo estimator).",
  "The antenna has no calibration, which can bias the delay by a centimetre or more.":
    "La antena no está calibrada, lo que puede sesgar el retardo en un centímetro o más.",
  "no calibration": "sin calibración",
  "No ANTEX file has {} with the radome {}; the calibration for NONE is used.":
    "Ningún archivo ANTEX tiene {1} con el radomo {2}; se usa la calibración de NONE.",
  "{} lacks a frequency of the antenna {}.": "A {1} le falta una frecuencia de la antena {2}.",
  "Add an ANTEX file that has both.": "Añada un archivo ANTEX que tenga ambas.",
  "No ANTEX file gives the satellites' antennas for the day.":
    "Ningún archivo ANTEX da las antenas de los satélites para el día.",
  "Add {}.": "Añada {1*}.",
  "the one that the products name, {}": "el que nombran los productos, {1}",
  "one, such as igs20.atx": "uno, como igs20.atx",
  "No ANTEX file has {} for the day; left out.": "Ningún archivo ANTEX tiene {1} para el día; quedan fuera.",
  "Add a newer one.": "Añada uno más reciente.",
  "The products were made with the antenna model {}, but {} is of another frame, which can bias the delay by millimetres.":
    "Los productos se hicieron con el modelo de antenas {1}, pero {2} es de otro marco, lo que puede sesgar el retardo unos milímetros.",
  "Add the ANTEX file that they name.": "Añada el archivo ANTEX que nombran.",

  // Products
  "No {} orbit file covers {}.": "Ningún archivo de órbitas {1} cubre el {2*}.",
  "more of the day": "más horas del día",
  "more of the day observed": "más horas del día observadas",
  "observed over predicted": "lo observado antes que lo predicho",
  "finer clocks": "relojes más frecuentes",
  "more constellations": "más constelaciones",
  "{} has observed only part of the day; {} fills in.": "{1} solo ha observado parte del día; {2} lo completa.",
  "{} (the nearest given are for {})": "{1} (los más cercanos son de {2*})",
  "Add that day's SP3 file.": "Añada el archivo SP3 de ese día.",
  "A day takes one centre's products: {}'s are used, not {}'s.":
    "Un día usa los productos de un solo centro: se usan los de {1}, no los de {2*}.",
  "The clock file {} is of another solution than the orbits, or covers only part of the day; the orbit file's clocks are used.":
    "El archivo de relojes {1} es de otra solución que las órbitas, o cubre solo parte del día; se usan los relojes del archivo de órbitas.",
  "The products are ultra-rapid, and their predicted clocks are poor.":
    "Los productos son ultrarrápidos, y sus relojes predichos son malos.",
  "Use rapid or final ones when they appear.": "Use los rápidos o los finales cuando se publiquen.",
  "The mapping function {} needs its grid files for the day.": "La función de mapeo {1} requiere sus mallas del día.",
  "Add them, or choose gmf.": "Añádalas, o elija gmf.",
  "The a priori atmosphere ({}) does not cover the day.": "La atmósfera a priori ({1}) no cubre el día.",
  "Add its files, or use GPT and gmf.": "Añada sus archivos, o use GPT y gmf.",
  "The second-order ionosphere needs an IONEX file that covers the station on {}.":
    "La ionosfera de segundo orden requiere un archivo IONEX que cubra la estación el {1}.",
  "Add one, or turn the correction off.": "Añada uno, o desactive la corrección.",
  "{}, second-order ionosphere from {}": "{1*}, ionosfera de segundo orden de {2}",

  // The adjustment
  "The observations do not determine the unknowns.": "Las observaciones no determinan las incógnitas.",
  "Check the file with gnss-vapor qc.": "Revise el archivo con gnss-vapor qc.",
  "The phase does not fit the model: {} mm RMS, with {} % outliers.":
    "La fase no se ajusta al modelo: {1} mm de RMS, con un {2} % de valores atípicos.",
  "The estimated delay is not physically possible.": "El retardo estimado no es físicamente posible.",
  "Check that the antenna stood still and that the products are the day's, and run gnss-vapor qc.":
    "Compruebe que la antena estuvo quieta y que los productos son los del día, y ejecute gnss-vapor qc.",
  "No ambiguity of {} could be fixed with confidence, so all stay float.":
    "Ninguna ambigüedad de {1} se pudo fijar con confianza, y todas quedan flotantes.",
  "On a whole day, check that the biases and the ANTEX file are those that go with the orbits.":
    "Si el día está completo, revise que los sesgos y el archivo ANTEX correspondan a las órbitas.",
  "No ambiguity could be fixed with confidence; the float solution is kept.":
    "Ninguna ambigüedad se pudo fijar con confianza; se conserva la solución flotante.",
  "The network is {} km across, under {} km: differences between its stations are sound, but the absolute delay is not.":
    "La red mide {1#} km, menos de {2} km: las diferencias entre sus estaciones son fiables, pero no el retardo absoluto.",
  "Add a far station, or tie it to the precise clocks with --tie-to-clocks.":
    "Añada una estación lejana, o vincúlela a los relojes precisos con --tie-to-clocks.",
  "The program failed on this day ({}).": "El programa falló en este día ({1}).",
  "If it does so again, please report it as a bug.": "Si vuelve a ocurrir, por favor repórtelo como error.",

  // What joins names
  "{} and {}": "{1*} y {2*}",
  "{} or {}": "{1*} o {2*}",
  "{} from {}": "{1} de {2}",
  "{}, then {}": "{1*}, luego {2*}",
  "No epoch has code and whole-cycle phase on two frequencies: the phase is missing, or is flagged as possibly half a cycle off.":
    "Ninguna época tiene código y fase de ciclo entero en dos frecuencias: falta la fase, o está marcada con un posible error de medio ciclo.",
  "Record again under open sky, with the receiver decoding the navigation message.":
    "Vuelva a registrar a cielo abierto, con el receptor decodificando el mensaje de navegación.",
};

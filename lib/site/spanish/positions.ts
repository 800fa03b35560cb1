/** The notices on a study's positions. translate.ts explains the braces. */
export const POSITION_MESSAGES = {
  "antenna change": "cambio de antena",
  "{} and {} more": "{1} y {2} más",
  "Not tied, and left in the frame of the orbits: the combination from {}.":
    "Sin vincular, y en el marco de las órbitas: la combinación del {1*}.",
  "The reference stations lie too close together to determine the Helmert parameters.":
    "Las estaciones de referencia están demasiado juntas para determinar los parámetros de Helmert.",
  "Choose fewer parameters.": "Elija menos parámetros.",
  "The reference stations disagree, and too few are left to tell which is wrong.":
    "Las estaciones de referencia discrepan, y quedan muy pocas para saber cuál está mal.",
  "Choose the stations, or more Helmert parameters, or a higher outlier limit.":
    "Elija las estaciones, o más parámetros de Helmert, o un límite de atípicos más alto.",
  "No SINEX file has coordinates of {} of the {}stations for that time.":
    "Ningún archivo SINEX tiene coordenadas de {1} de las estaciones{2*} para esa fecha.",
  "chosen ": " elegidas",
  "Add one that has, or name the reference file and the stations to tie to.":
    "Añada uno que las tenga, o indique el archivo de referencia y las estaciones del vínculo.",
  "{} has no velocities and lies up to {} days from the data":
    "{1} no tiene velocidades y dista hasta {2} días de los datos",
  "{}, so the tie takes out the reference stations' common motion.":
    "{1*}, así que el vínculo elimina el movimiento común de las estaciones de referencia.",
  "Positions and velocities are relative to them.": "Las posiciones y las velocidades son relativas a ellas.",
  "{} is up to {} mm from its reference coordinates, and does not define the tie from {}.":
    "{1} dista hasta {2} mm de sus coordenadas de referencia, y no define el vínculo del {3*}.",
  "Without a tie a network floats by centimetres or more as a whole, though its baselines are precise.":
    "Sin vínculo, la red entera flota centímetros o más, aunque sus líneas base son precisas.",
  "Add a SINEX file of reference coordinates, or solve with --tie-to-clocks.":
    "Añada un archivo SINEX de coordenadas de referencia, o resuelva con --tie-to-clocks.",
  "{} disagrees with its other days on {}: left out as outliers.":
    "{1} discrepa de sus otros días el {2*}: se descartan como atípicos.",
  "{} jumps by over {} mm on {}, which spoils its repeatability and velocity.":
    "{1} salta más de {2} mm el {3*}, lo que estropea su repetibilidad y su velocidad.",
  "If the station moved, give the date as a step.": "Si la estación se movió, indique la fecha como un salto.",
  "The days of {} are in several frames ({}), which can shift them by millimetres.":
    "Los días de {1} están en varios marcos ({2}), lo que puede desplazarlos unos milímetros.",
  "Tie them all to one reference.": "Vincúlelos todos a una sola referencia.",
};

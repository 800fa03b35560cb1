/** The faults of an observation file, which become its day's reason or notices. translate.ts explains the braces. */
export const FILE_MESSAGES = {
  // A problem starts with its file and line.
  "{}: {}": "{1}: {2*}",

  // What the Solve page says of its files as a whole
  "{}: not solved.": "{1}: sin resolver.",
  "Passed over {} file{} {}: {}.": "Sin usar, {1} archivo{2} {3*}: {4*}.",
  "of no kind that is read": "de un tipo que no se lee",
  "that gnss-vapor wrote (name one to read it)": "que escribió gnss-vapor (nombre uno para leerlo)",
  "Settings are not read from a file of this name.": "Los ajustes no se leen de un archivo con este nombre.",
  "Rename it {}.": "Renómbrelo como {1}.",
  "There are no RINEX observations or zenith delays to use in {}.":
    "No hay observaciones RINEX ni retardos cenitales utilizables en {1*}.",
  "PW needs one or the other.": "El PW requiere unas u otros.",
  "No station gave any precipitable water; the lines above say why.":
    "Ninguna estación dio agua precipitable; las líneas anteriores dicen por qué.",
  "The browser cannot read it: it is too large, or has changed since it was chosen.":
    "El navegador no puede leerlo: es demasiado grande, o cambió después de elegirlo.",
  "Choose the file again.": "Vuelva a elegir el archivo.",

  // Reading and unpacking
  "There is no such file or folder.": "No existe ese archivo o carpeta.",
  "Check the name, or the link's target.": "Revise el nombre, o el destino del enlace.",
  "It may not be read.": "No hay permiso para leerlo.",
  "Check its permissions.": "Revise sus permisos.",
  "It cannot be read ({}).": "No se puede leer ({1}).",
  "Check the disk, and try again.": "Revise el disco e inténtelo de nuevo.",
  "It could not be read ({}).": "No se pudo leer ({1}).",
  "If the file is sound, please report this as a bug.": "Si el archivo está bien, por favor repórtelo como error.",
  "The file has more problems.": "El archivo tiene más problemas.",
  "Mend those above to see them.": "Corrija los anteriores para verlos.",
  "The same holds for {}.": "Lo mismo vale para {1*}.",
  "Download or copy it again.": "Descárguelo o cópielo de nuevo.",
  "The file expands past the limit of {} GB, or of {} times its size.":
    "El archivo se expande más allá del límite de {1#} GB, o de {2} veces su tamaño.",
  "If it is real data, expand it and split it into days.": "Si son datos reales, descomprímalo y divídalo en días.",
  "The compressed data ({}) is damaged.": "Los datos comprimidos ({1}) están dañados.",
  "The compressed data ({}) is cut short.": "Los datos comprimidos ({1}) están truncados.",
  "Only its first {} bytes are used.": "Solo se usan sus primeros {1} bytes.",
  "The file is compressed more than {} levels deep.": "El archivo tiene más de {1} niveles de compresión.",
  "Expand the outer levels first.": "Descomprima antes los niveles exteriores.",
  "This is a web page (HTML), not data: probably a login or error page saved under the file's name.":
    "Es una página web (HTML), no datos: probablemente una página de acceso o de error guardada con el nombre del archivo.",
  "Log in to the archive (CDDIS needs an Earthdata account) and download the file again.":
    "Inicie sesión en el repositorio (CDDIS requiere una cuenta de Earthdata) y descargue el archivo de nuevo.",
  "The file is packed with {}.": "El archivo está empaquetado con {1}.",
  "Expand it first; gzip, .Z, bzip2 and zip are read as they are.":
    "Descomprímalo antes; gzip, .Z, bzip2 y zip se leen tal cual.",
  "The file {}.": "El archivo {1*}.",
  "is protected by a password": "está protegido con contraseña",
  "uses zip compression method {}": "usa el método de compresión zip {1}",
  "Unzip it first.": "Descomprímalo antes.",
  "The zip archive is cut short or damaged: its list of files cannot be read.":
    "El archivo zip está truncado o dañado: no se puede leer su lista de archivos.",

  // Lines and fields
  "The line is longer than {} bytes.": "La línea tiene más de {1} bytes.",
  "Check that this is an undamaged text file, whose lines end in LF or CRLF.":
    "Compruebe que es un archivo de texto sin daños, con líneas terminadas en LF o CRLF.",
  "The {} is missing from columns {}-{}.": "Falta un valor ({1}) en las columnas {2}-{3}.",
  "Expected a number in columns {}-{}, found {}.": "Se esperaba un número en las columnas {1}-{2}, y hay {3}.",
  "The file is damaged here: get a fresh copy, or mend the line.":
    "El archivo está dañado aquí: consiga otra copia, o corrija la línea.",
  "The record is left out.": "El registro se descarta.",

  // The RINEX header
  "The file is empty.": "El archivo está vacío.",
  "This is not a RINEX observation file.": "No es un archivo RINEX de observación.",
  "Convert a receiver's own format first, with its maker's tool or RTKLIB's convbin.":
    "Convierta antes el formato propio del receptor, con el programa del fabricante o con convbin de RTKLIB.",
  'RINEX version "{}" cannot be read.': 'No se puede leer la versión "{1}" de RINEX.',
  "Convert it to version 2, 3 or 4.": "Conviértalo a la versión 2, 3 o 4.",
  "The file ends with no END OF HEADER line.": "El archivo termina sin la línea END OF HEADER.",
  "Get a fresh copy.": "Consiga otra copia.",
  "The header has no {} line, which version {} needs.":
    "El encabezado no tiene la línea {1}, que la versión {2} requiere.",
  "Add it, or mend the version.": "Añádala, o corrija la versión.",
  "The approximate position is not three numbers, and is ignored.":
    "La posición aproximada no son tres números, y se ignora.",
  "The antenna's height and offsets are not three numbers.":
    "La altura y las excentricidades de la antena no son tres números.",
  'The header declares "{}" observables but lists {}.': 'El encabezado declara "{1}" observables, pero enumera {2}.',
  'The scale factor is "{}", not 1, 10, 100 or 1000.': 'El factor de escala es "{1}", y no 1, 10, 100 ni 1000.',
  "Mend that line of the header.": "Corrija esa línea del encabezado.",
  "The header has no ANTENNA: DELTA H/E/N line, so the antenna is taken to be on the marker.":
    "El encabezado no tiene la línea ANTENNA: DELTA H/E/N, así que se supone la antena sobre la marca.",
  "For positions, add the line with `gnss-vapor edit --antenna-delta`.":
    "Para las posiciones, añada la línea con `gnss-vapor edit --antenna-delta`.",
  "The header lists no observables for system {}, whose satellites are left out.":
    "El encabezado no enumera observables del sistema {1}, cuyos satélites se descartan.",
  "Add its line to the header.": "Añada su línea al encabezado.",

  // The epochs
  "The file has a header but no whole epoch.": "El archivo tiene encabezado, pero ninguna época completa.",
  "Expected an epoch, found {}.": "Se esperaba una época, y hay {1}.",
  "The epoch has no count of satellites.": "La época no tiene el número de satélites.",
  'There is no such time as "{}".': 'No existe la fecha y hora "{1}".',
  "Expected a satellite in columns {}-{}, found {}.": "Se esperaba un satélite en las columnas {1}-{2}, y hay {3}.",
  "Expected an observation in {}, found {}.": "Se esperaba una observación en {1*}, y hay {2}.",
  "columns {}-{}": "las columnas {1}-{2}",
  "A new epoch starts before the last one has all its lines.":
    "Empieza una época antes de que la anterior tenga todas sus líneas.",
  "The file ends in the middle of a value, in {}.": "El archivo termina en medio de un valor, en {1*}.",
  "The file ends in the middle of an epoch.": "El archivo termina en medio de una época.",
  "Get a fresh copy if you need the rest.": "Consiga otra copia si necesita el resto.",
  "Field {} of the Hatanaka line {}.": "El campo {1} de la línea Hatanaka {2*}.",
  "has an impossible order": "tiene un orden imposible",
  "continues an arc that never started": "continúa un arco que nunca empezó",
  "is not a number": "no es un número",
  "is too large for RINEX": "es demasiado grande para RINEX",
  "Expected a whole epoch line, found only changes to one.":
    "Se esperaba una línea de época completa, y solo hay cambios a una.",
  "The file is damaged here: get a fresh copy.": "El archivo está dañado aquí: consiga otra copia.",
  "The data from that epoch on is left out.": "Se descartan los datos desde esa época.",
  "The data from that epoch to line {} is left out.": "Se descartan los datos desde esa época hasta la línea {1}.",
  "{} more damaged places were left out.": "{1} partes dañadas más se descartaron.",
  "The file is damaged in more than {} places.": "El archivo está dañado en más de {1} partes.",
  "Here: {}": "Aquí: {1*}",
  "{} comes twice in one epoch; its first row is used.": "{1} aparece dos veces en una época; se usa su primera fila.",
  "Check the program that wrote the file.": "Revise el programa que escribió el archivo.",
  "An event says that the antenna starts to move.": "Un evento indica que la antena empieza a moverse.",
  "Delays need a fixed antenna: cut that part out with `gnss-vapor edit`.":
    "Los retardos requieren una antena fija: recorte esa parte con `gnss-vapor edit`.",
  "The marker changes from {} to {}, but the whole file is taken for one station.":
    "La marca cambia de {1} a {2}, pero todo el archivo se toma como una estación.",
  "If these are two sites, cut the file in two with `gnss-vapor edit`.":
    "Si son dos sitios, divida el archivo con `gnss-vapor edit`.",
  "The data ends at {}, but the header says {}.": "Los datos terminan en {1}, pero el encabezado dice {2}.",
  "The file may be cut short: compare it with the original.":
    "El archivo puede estar truncado: compárelo con el original.",
  "Epochs repeat or are out of order, first at {}.": "Hay épocas repetidas o desordenadas, la primera en {1}.",
  "They were sorted, and {} repeated left out.": "Se ordenaron, y se descartaron {1} repetidas.",
  "`gnss-vapor edit --sort` writes a tidy copy.": "`gnss-vapor edit --sort` escribe una copia ordenada.",
  "The file covers the same time as {} but names other equipment or another marker, so it is left out.":
    "El archivo cubre el mismo tiempo que {1}, pero nombra otro equipo u otra marca, así que se descarta.",
  "Remove the one that is wrong.": "Quite el que esté mal.",

  // Receivers' logs
  "Its time goes back by hours, as where logs were joined.":
    "Su hora retrocede varias horas, como cuando se unen registros.",
  "RTCM gives no week, so a part that follows a pause of over three days is dated a week early.":
    "RTCM no indica la semana, así que la parte que sigue a una pausa de más de tres días queda fechada una semana antes.",
  "Give the parts as files of their own.": "Entregue las partes como archivos separados.",
  "Damaged or cut messages are left out: {}.": "Se descartan mensajes dañados o truncados: {1}.",
  "One at each end is usual.": "Uno en cada extremo es normal.",
  "If there are many, check the link to the receiver.": "Si son muchos, revise la conexión con el receptor.",
  "The log gives no frequency channel for {}, so their phase is left out.":
    "El registro no da el canal de frecuencia de {1}, así que se descarta su fase.",
  "Record MSM 5 or 7, or message 1020 too.": "Grabe MSM 5 o 7, o también el mensaje 1020.",
  "The log has no whole epoch.": "El registro no tiene ninguna época completa.",
  "Record it again, with the antenna in the open.": "Grábelo de nuevo, con la antena a cielo abierto.",
  "The log holds {} stations, and only number {} is read.":
    "El registro contiene {1} estaciones, y solo se lee la número {2}.",
  "Record each station in a file of its own.": "Grabe cada estación en su propio archivo.",
  "The log names more than one antenna, and the first is taken for all of it: {}.":
    "El registro nombra más de una antena, y se toma la primera para todo él: {1}.",
  "Give the right ones in station.info.": "Indique las correctas en station.info.",
  "BeiDou's messages seem to be tagged in GPS time.": "Los mensajes de BeiDou parecen fechados en tiempo GPS.",
  "They are read in BeiDou time, as RTCM prescribes, and so may be 14 s late.":
    "Se leen en tiempo de BeiDou, como manda RTCM, y por eso pueden quedar 14 s tarde.",
  "Leave BeiDou out, and update the receiver's firmware.": "Excluya BeiDou y actualice el firmware del receptor.",
  "The log has no raw observations: no UBX RXM-RAWX, and no RTCM MSM 4 to 7.":
    "El registro no tiene observaciones crudas: ni UBX RXM-RAWX, ni RTCM MSM 4 a 7.",
  "Have the receiver send one of those.": "Configure el receptor para que envíe uno de ellos.",
  "RTKLIB's convbin turns older messages into RINEX.":
    "convbin, de RTKLIB, convierte a RINEX los mensajes más antiguos.",
};

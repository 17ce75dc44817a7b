// The names of months and weekdays, in lower case and without accents.

/** English, German, French, Spanish, Italian, Portuguese and Dutch. A name that begins another is left out. */
const MONTHS = [
  'january januari janner janvier enero gennaio janeiro',
  'february februari fevrier febrero febbraio fevereiro',
  'march marzo maerz mrz mars marco maart mrt',
  'april avril abril aprile',
  'mayo maio maggio mei',
  'june juni juin junio giugno junho',
  'july juli juillet julio luglio julho',
  'augustus aout agosto',
  'september septembre septiembre settembre setembro',
  'october oktober octobre octubre ottobre outubro',
  'november novembre noviembre novembro',
  'december dezember decembre diciembre dicembre dezembro',
];

const WEEKDAYS = [
  'monday montag lundi lunes lunedi maandag',
  'tuesday dienstag mardi martes martedi dinsdag',
  'wednesday weds mittwoch mercredi miercoles mercoledi woensdag',
  'thursday donnerstag jeudi jueves giovedi donderdag',
  'friday freitag vendredi viernes venerdi vrijdag',
  'saturday samstag samedi sabado sabato zaterdag',
  'sunday sonntag dimanche domingo domenica zondag',
];

/** The one line, counted from 1, in which a name begins with the word; else 0. */
function lineOf(lines: readonly string[], word: string): number {
  const matches = lines.filter((names) => ` ${names}`.includes(` ${word}`));
  return matches.length === 1 ? lines.indexOf(matches[0]) + 1 : 0;
}

export const monthNamed = (word: string): number => (word.length < 3 ? 0 : lineOf(MONTHS, word));
export const weekdayNamed = (word: string): number => (word.length < 3 ? 0 : lineOf(WEEKDAYS, word));

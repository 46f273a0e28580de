/** A local time in each year: on the first such weekday from `firstDay` on. The last Sunday in March is that from 25. */
export interface YearlyTime {
  /** From 1. */
  readonly month: number;
  readonly weekday: number;
  readonly firstDay: number;
  /** 1.5 is 01:30. */
  readonly hour: number;
}

interface DaylightSavingRule {
  /** Where the time that is skipped starts. */
  readonly gap: YearlyTime;
  /** Where the time that happens twice starts. */
  readonly repeat: YearlyTime;
  /** How far the clocks move, if not by an hour. */
  readonly minutes?: number;
  readonly zones: string;
}

const SUNDAY = 0;
const THURSDAY = 4;
const FRIDAY = 5;
const SATURDAY = 6;

/**
 * The yearly rules of the IANA time zone database, release 2025b: each is the last line of the zone's compiled file.
 * Morocco follows Ramadan, and has none. A table, because Intl is slow to load and differs between machines.
 */
const daylightSavingRules = (): readonly DaylightSavingRule[] => [
  {
    gap: { month: 3, weekday: SUNDAY, firstDay: 8, hour: 2 },
    repeat: { month: 11, weekday: SUNDAY, firstDay: 1, hour: 1 },
    zones: `
      America/Adak America/Anchorage America/Atka America/Boise America/Cambridge_Bay America/Chicago
      America/Ciudad_Juarez America/Denver America/Detroit America/Edmonton America/Ensenada America/Fort_Wayne
      America/Glace_Bay America/Goose_Bay America/Grand_Turk America/Halifax America/Indiana/Indianapolis
      America/Indiana/Knox America/Indiana/Marengo America/Indiana/Petersburg America/Indiana/Tell_City
      America/Indiana/Vevay America/Indiana/Vincennes America/Indiana/Winamac America/Indianapolis America/Inuvik
      America/Iqaluit America/Juneau America/Kentucky/Louisville America/Kentucky/Monticello America/Knox_IN
      America/Los_Angeles America/Louisville America/Matamoros America/Menominee America/Metlakatla America/Miquelon
      America/Moncton America/Montreal America/Nassau America/New_York America/Nipigon America/Nome
      America/North_Dakota/Beulah America/North_Dakota/Center America/North_Dakota/New_Salem America/Ojinaga
      America/Pangnirtung America/Port-au-Prince America/Rainy_River America/Rankin_Inlet America/Resolute
      America/Santa_Isabel America/Shiprock America/Sitka America/St_Johns America/Thule America/Thunder_Bay
      America/Tijuana America/Toronto America/Vancouver America/Winnipeg America/Yakutat America/Yellowknife
      Atlantic/Bermuda CST6CDT Canada/Atlantic Canada/Central Canada/Eastern Canada/Mountain Canada/Newfoundland
      Canada/Pacific EST5EDT MST7MDT Mexico/BajaNorte Navajo PST8PDT US/Alaska US/Aleutian US/Central
      US/East-Indiana US/Eastern US/Indiana-Starke US/Michigan US/Mountain US/Pacific`,
  },
  {
    gap: { month: 3, weekday: SUNDAY, firstDay: 8, hour: 0 },
    repeat: { month: 11, weekday: SUNDAY, firstDay: 1, hour: 0 },
    zones: "America/Havana Cuba",
  },
  {
    gap: { month: 3, weekday: SATURDAY, firstDay: 24, hour: 23 },
    repeat: { month: 10, weekday: SATURDAY, firstDay: 24, hour: 23 },
    zones: "America/Godthab America/Nuuk America/Scoresbysund",
  },
  {
    gap: { month: 3, weekday: SUNDAY, firstDay: 25, hour: 0 },
    repeat: { month: 10, weekday: SUNDAY, firstDay: 25, hour: 0 },
    zones: "Atlantic/Azores",
  },
  {
    gap: { month: 3, weekday: SUNDAY, firstDay: 25, hour: 1 },
    repeat: { month: 10, weekday: SUNDAY, firstDay: 25, hour: 1 },
    zones: `
      Atlantic/Canary Atlantic/Faeroe Atlantic/Faroe Atlantic/Madeira Eire Europe/Belfast Europe/Dublin
      Europe/Guernsey Europe/Isle_of_Man Europe/Jersey Europe/Lisbon Europe/London GB GB-Eire Portugal WET`,
  },
  {
    gap: { month: 3, weekday: SUNDAY, firstDay: 25, hour: 2 },
    repeat: { month: 10, weekday: SUNDAY, firstDay: 25, hour: 2 },
    zones: `
      Africa/Ceuta Arctic/Longyearbyen Atlantic/Jan_Mayen CET Europe/Amsterdam Europe/Andorra Europe/Belgrade
      Europe/Berlin Europe/Bratislava Europe/Brussels Europe/Budapest Europe/Busingen Europe/Chisinau
      Europe/Copenhagen Europe/Gibraltar Europe/Ljubljana Europe/Luxembourg Europe/Madrid Europe/Malta Europe/Monaco
      Europe/Oslo Europe/Paris Europe/Podgorica Europe/Prague Europe/Rome Europe/San_Marino Europe/Sarajevo
      Europe/Skopje Europe/Stockholm Europe/Tirane Europe/Tiraspol Europe/Vaduz Europe/Vatican Europe/Vienna
      Europe/Warsaw Europe/Zagreb Europe/Zurich MET Poland`,
  },
  {
    gap: { month: 3, weekday: SUNDAY, firstDay: 25, hour: 3 },
    repeat: { month: 10, weekday: SUNDAY, firstDay: 25, hour: 3 },
    zones: `
      Asia/Famagusta Asia/Nicosia EET Europe/Athens Europe/Bucharest Europe/Helsinki Europe/Kiev Europe/Kyiv
      Europe/Mariehamn Europe/Nicosia Europe/Riga Europe/Sofia Europe/Tallinn Europe/Uzhgorod Europe/Vilnius
      Europe/Zaporozhye`,
  },
  {
    gap: { month: 3, weekday: SUNDAY, firstDay: 25, hour: 1 },
    repeat: { month: 10, weekday: SUNDAY, firstDay: 25, hour: 1 },
    minutes: 120,
    zones: "Antarctica/Troll",
  },
  {
    gap: { month: 3, weekday: SUNDAY, firstDay: 25, hour: 0 },
    repeat: { month: 10, weekday: SATURDAY, firstDay: 24, hour: 23 },
    zones: "Asia/Beirut",
  },
  {
    gap: { month: 3, weekday: FRIDAY, firstDay: 23, hour: 2 },
    repeat: { month: 10, weekday: SUNDAY, firstDay: 25, hour: 1 },
    zones: "Asia/Jerusalem Asia/Tel_Aviv Israel",
  },
  {
    gap: { month: 3, weekday: SATURDAY, firstDay: 24, hour: 2 },
    repeat: { month: 10, weekday: SATURDAY, firstDay: 24, hour: 1 },
    zones: "Asia/Gaza Asia/Hebron",
  },
  {
    gap: { month: 4, weekday: FRIDAY, firstDay: 24, hour: 0 },
    repeat: { month: 10, weekday: THURSDAY, firstDay: 25, hour: 23 },
    zones: "Africa/Cairo Egypt",
  },
  {
    gap: { month: 9, weekday: SUNDAY, firstDay: 2, hour: 0 },
    repeat: { month: 4, weekday: SATURDAY, firstDay: 1, hour: 23 },
    zones: "America/Santiago Chile/Continental",
  },
  {
    gap: { month: 9, weekday: SATURDAY, firstDay: 1, hour: 22 },
    repeat: { month: 4, weekday: SATURDAY, firstDay: 1, hour: 21 },
    zones: "Chile/EasterIsland Pacific/Easter",
  },
  {
    gap: { month: 10, weekday: SUNDAY, firstDay: 1, hour: 2 },
    repeat: { month: 4, weekday: SUNDAY, firstDay: 1, hour: 2 },
    zones: `
      Antarctica/Macquarie Australia/ACT Australia/Adelaide Australia/Broken_Hill Australia/Canberra
      Australia/Currie Australia/Hobart Australia/Melbourne Australia/NSW Australia/South Australia/Sydney
      Australia/Tasmania Australia/Victoria Australia/Yancowinna Pacific/Norfolk`,
  },
  {
    gap: { month: 10, weekday: SUNDAY, firstDay: 1, hour: 2 },
    repeat: { month: 4, weekday: SUNDAY, firstDay: 1, hour: 1.5 },
    minutes: 30,
    zones: "Australia/LHI Australia/Lord_Howe",
  },
  {
    gap: { month: 9, weekday: SUNDAY, firstDay: 24, hour: 2 },
    repeat: { month: 4, weekday: SUNDAY, firstDay: 1, hour: 2 },
    zones: "Antarctica/McMurdo Antarctica/South_Pole NZ Pacific/Auckland",
  },
  {
    gap: { month: 9, weekday: SUNDAY, firstDay: 24, hour: 2.75 },
    repeat: { month: 4, weekday: SUNDAY, firstDay: 1, hour: 2.75 },
    zones: "NZ-CHAT Pacific/Chatham",
  },
];

let rulesByZone: ReadonlyMap<string, DaylightSavingRule> | undefined;

export function daylightSavingRule(zone: string): DaylightSavingRule | undefined {
  rulesByZone ??= new Map(
    daylightSavingRules().flatMap((rule) => Array.from(rule.zones.matchAll(/\S+/g), ([name]) => [name, rule] as const)),
  );
  return rulesByZone.get(zone);
}

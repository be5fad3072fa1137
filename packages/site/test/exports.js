// One load and one spell of weather, laid out as utilities, loggers and data services export them.
// The headers follow published files; the figures and the account details are made up.
import { hour, written } from "./helpers.js";
import { breeze, sun } from "./samples.js";

/** kW in the local hour `h`, counted from 30 January 2023. */
export const demand = (h) => 10 + ((h * 7) % 31) / 2;

function moment(time) {
  const [iso, clock] = written(time).split(" ");
  const [y, m, d] = iso.split("-");
  return { iso, clock, y, m, d, hours: +clock.slice(0, 2), stamp: `${iso} ${clock}`, t: `${iso}T${clock}:00` };
}
const dmy = ({ y, m, d }, mark = "/") => [d, m, y].join(mark);
const mdy = ({ y, m, d }) => [m, d, y].join("/");
const comma = (value) => String(value).replace(".", ",");
const text = (...parts) => parts.flat(2).join("\n");

/** A line, or several, for each half hour of four days. */
const halfHours = (write) =>
  Array.from({ length: 192 }, (_, row) => {
    const [from, to, last] = [0, 30, 29].map((minutes) => moment(Date.UTC(2023, 0, 30, 0, 30 * row + minutes)));
    return write({ from, to, last, kw: demand(row >> 1), kwh: demand(row >> 1) / 2, row });
  });
const hours = (write) =>
  halfHours(({ from, kw, row }) => write({ from, kw, to: moment(Date.UTC(2023, 0, 30, row / 2 + 1)) })).filter(
    (_, row) => row % 2 === 0,
  );
const days = (write) =>
  [0, 1, 2, 3].map((day) =>
    write(moment(Date.UTC(2023, 0, 30 + day)), halfHours(({ kwh }) => kwh).slice(48 * day, 48 * day + 48)),
  );
const esb = (kind, unit, value, to) =>
  `10000000001,000000000024000001,${value},Active ${kind} Interval (${unit}),${dmy(to, "-")} ${to.clock}`;
const esbHeader = "MPRN,Meter Serial Number,Read Value,Read Type,Read Date and End Time";

/** For each export: its content, and the fields that its reference needs. */
export const meters = {
  "Green Button": [
    text(
      'Name,SITE\nAddress,"1 MAIN ST, TOWN"\nAccount Number,1234567\nService,Service 1\n',
      "TYPE,DATE,START TIME,END TIME,USAGE,UNITS,COST,NOTES",
      halfHours(({ from, last, kwh }) => `Electric usage,${from.iso},${from.clock},${last.clock},${kwh},kWh,$0.08,`),
    ),
  ],
  "Green Button, with import and export": [
    text(
      "TYPE,DATE,START TIME,END TIME,IMPORT (kWh),EXPORT (kWh),COST,NOTES",
      halfHours(({ from, last, kwh }) => `Electric usage,${mdy(from)},${from.clock},${last.clock},${kwh},0.00,$0.08,`),
    ),
  ],
  "ESB Networks, newest first": [text(esbHeader, halfHours(({ to, kw }) => esb("Import", "kW", kw, to)).reverse())],
  "ESB Networks, in kWh with export rows between": [
    text(
      esbHeader,
      halfHours(({ to, kwh }) => [esb("Import", "kWh", kwh, to), esb("Export", "kWh", 0.1, to)]).reverse(),
    ),
  ],
  Octopus: [
    text(
      "Consumption (kwh), Estimated Cost Inc. Tax (p), Start, End",
      halfHours(({ from, to, kwh }) => `${kwh}, 3.2, ${from.t}+00:00, ${to.t}+00:00`),
    ),
  ],
  "Spanish distributors, with hours from 1": [
    text(
      "CUPS;Fecha;Hora;Consumo_kWh;Metodo_obtencion",
      hours(({ from, kw }) => `ES0021000000000000AB;${dmy(from)};${from.hours + 1};${comma(kw.toFixed(3))};R`),
    ),
  ],
  Datadis: [
    text(
      "cups;fecha;hora;consumo_kWh;metodoObtencion;energiaVertida_kWh",
      hours(
        ({ from, kw }) => `"ES00AB";"${from.y}/${from.m}/${from.d}";"${from.hours + 1}:00";"${comma(kw)}";"Real";"0"`,
      ),
    ),
  ],
  Enedis: [
    text(
      "Identifiant PRM;Type de donnees;Date de debut;Date de fin;Grandeur physique;Grandeur metier;Etape metier;Unite;Pas en minutes",
      "12345678901234;Courbe de charge;30/01/2023;03/02/2023;Energie active;Consommation;Comptage Brut;W;",
      "Horodate;Valeur",
      halfHours(({ to, kw }) => `${to.t}+01:00;${1000 * kw}`),
    ),
  ],
  "Enedis, with both ends": [
    text(
      "Début;Fin;Valeur (en Kw)",
      halfHours(
        ({ from, to, kw }) => `${dmy(from)} ${from.clock}:00;${dmy(to)} ${to.clock}:00;${comma(kw.toFixed(3))}`,
      ),
    ),
  ],
  "Smart Meter Texas, with generation below": [
    text(
      "ESIID,USAGE_DATE,REVISION_DATE,USAGE_START_TIME,USAGE_END_TIME,USAGE_KWH,ESTIMATED_ACTUAL,CONSUMPTION_SURPLUSGENERATION",
      ["Consumption", "Surplus Generation"].map((kind, other) =>
        halfHours(
          ({ from, to, kwh }) =>
            `'1044372000000001,${mdy(from)},${mdy(from)} 07:40:00, ${from.clock}, ${to.clock},${other ? 0 : kwh},A,${kind}`,
        ),
      ),
    ),
  ],
  "SDG&E": [
    text(
      "Name,SITE\nMeter Number,0500001\nReading Start,1/30/2023 00:00\nReading End,2/2/2023 23:30\nTotal Usage,1670\nUOM,kWh",
      "Meter Number,Date,Start Time,Duration,Consumption,Generation,Net",
      halfHours(
        ({ from, kwh }) =>
          `"0500001","${mdy(from)}","${from.hours % 12 || 12}${from.clock.slice(2)} ${from.hours < 12 ? "AM" : "PM"}","30","${kwh}","","${kwh}"`,
      ),
    ),
  ],
  "Southern California Edison, with a header for each day": [
    text(
      "Energy Usage Information\n",
      hours(({ from, to, kw }) => [
        ...(from.hours === 0
          ? [
              `\nData for period starting: ${from.stamp}:00 for 24 hours\nEnergy consumption time period,Usage(Real energy in kilowatt-hours),Reading quality`,
            ]
          : []),
        `"${from.stamp}:00\u00a0to\u00a0${to.stamp}:00","${kw}",""`,
      ]),
    ),
  ],
  "Low Carbon London": [
    text(
      "LCLid,stdorToU,DateTime,KWH/hh (per half hour) ",
      halfHours(({ from, kwh }) => `MAC000002,Std,${from.stamp}:00.0000000, ${kwh} `),
    ),
  ],
  EnergyPlus: [
    text(
      "Date/Time,Electricity:Facility [J](Hourly),Gas:Facility [J](Hourly)",
      hours(({ from, kw }) => ` ${from.m}/${from.d}  ${from.hours + 1}:00:00,${kw * 3.6e6},5`),
    ),
    { column: 2 },
  ],
  "ENTSO-E": [
    text(
      '"Time (CET/CEST)","Day-ahead Total Load Forecast [MW] - BZN|X","Actual Total Load [MW] - BZN|X"',
      hours(({ from, to, kw }) => `"${dmy(from, ".")} ${from.clock} - ${dmy(to, ".")} ${to.clock}","1","${kw / 1000}"`),
    ),
  ],
  Fluvius: [
    text(
      "Van (datum);Van (tijdstip);Tot (datum);Tot (tijdstip);EAN-code;Meter;Metertype;Register;Volume;Eenheid;Validatiestatus",
      halfHours(
        ({ from, to, kwh }) =>
          `${dmy(from, "-")};${from.clock}:00;${dmy(to, "-")};${to.clock}:00;="541400000000000001";1SAG1;Digitale meter;Afname ${from.hours < 7 ? "Nacht" : "Dag"};${comma(kwh)};kWh;Uitgelezen`,
      ),
    ),
  ],
  "Wiener Netze": [
    text(
      "Datum;Zeit von;Zeit bis;AT0010000000000000001000000000001 - Verbrauch [kWh];;",
      halfHours(({ from, to, kwh }) => `${dmy(from, ".")};${from.clock}:00;${to.clock}:00;${comma(kwh)};;`),
    ),
  ],
  "Finland's Datahub": [
    text(
      "Mittauspisteen tunnus;Tuotteen tyyppi;Resoluutio;Yksikkötyyppi;Lukeman tyyppi;Alkuaika;Määrä;Laatu",
      hours(({ from, kw }) => `643000000000000001;8716867000030;PT1H;kWh;BN01;${from.t}Z;${comma(kw)};OK`),
    ),
  ],
  Fronius: [
    text(
      "Date and time,Energy | Symo,Consumption\n[dd.MM.yyyy HH:mm],[Wh],[Wh]",
      halfHours(({ from, kwh }) => `${dmy(from, ".")} ${from.clock},3,${1000 * kwh}`),
    ),
  ],
  "a power analyser": [
    text(
      "Date;Time;Active Power (kW);Reactive Power (kvar);Apparent Power (kVA);Voltage;Power Factor;Frequency",
      halfHours(({ from, kw }) => `${dmy(from)};${from.clock}:00;${kw};3;30;230.1;0.9;50`),
    ),
  ],
  "power beside energy": [
    text(
      "Timestamp,Demand (kW),Consumption (kWh)",
      halfHours(({ from, kw, kwh }) => `${from.stamp},${kw},${kwh}`),
    ),
    { column: "Consumption" },
  ],
  "Ausgrid, with a row for each day and channel": [
    text(
      `Customer,Generator Capacity,Postcode,Consumption Category,date,${halfHours(({ to }) => to.clock).slice(0, 48)},Row Quality`,
      days((day, values) => [
        `1,3.78,2076,GC,${dmy(day)},${values},`,
        `1,3.78,2076,GG,${dmy(day)},${values.map(() => 0)},`,
      ]),
    ),
    { column: "GC", unit: "kWh" },
  ],
  NEM12: [
    text(
      "100,NEM12,202302031200,MDP,RETAILER",
      "200,4100000001,B1E1,B1,B1,N1,000001,kWh,30,",
      days((day, values) => `300,${day.y}${day.m}${day.d},${values.map(() => 0)},A,,,20230203120000,`),
      "200,4100000001,B1E1,E1,E1,N1,000001,KWH,30,",
      days((day, values) => [`300,${day.y}${day.m}${day.d},${values},V,,,20230203120000,`, "400,1,48,A,,"]),
      "900",
    ),
  ],
};

/** A line for each hour of four days at 10° N 30° E. `ahead` is the hours by which its stamp is ahead of its local start. */
const spell = (ahead, write) =>
  Array.from({ length: 96 }, (_, row) => {
    const [at, next, local] = [ahead, ahead + 1, 0].map((more) => moment(Date.UTC(2019, 4, 31) + (row + more) * hour));
    return write({ at, next, local, sun: sun(row), wind: breeze(row) });
  });

export const weather = {
  Solcast: text(
    "air_temp,dni,ghi,wind_speed_10m,period_end,period",
    spell(-1, ({ at, sun, wind }) => `25,0,${sun},${wind},${at.t}+00:00,PT60M`),
  ),
  "Solcast, with both ends": text(
    "PeriodEnd,PeriodStart,Period,AirTemp,CloudOpacity,Ghi,WindSpeed10m",
    spell(-2, ({ at, next, sun, wind }) => `${next.t}Z,${at.t}Z,PT60M,25,0,${sun},${wind}`),
  ),
  CAMS: text(
    "# Latitude (positive North, ISO 19115): 10.0000\n# Longitude (positive East, ISO 19115): 30.0000",
    "# Time reference: Universal time (UT)\n# noValue: nan\n# 7. GHI. Global irradiation on horizontal plane at ground level (Wh/m2)\n#",
    "# Observation period;TOA;Clear sky GHI;GHI;Reliability",
    spell(-2, ({ at, next, sun }) => `${at.t}.0/${next.t}.0;1300.0;999.0;${sun.toFixed(4)};1.0000`),
  ),
  "Open-Meteo through a data frame": text(
    ",date,temperature_2m,wind_speed_10m (m/s),ghi",
    spell(-2, ({ at, sun, wind }) => `${at.stamp}:00+00:00,25,${wind},${sun}`).map((line, row) => `${row},${line}`),
  ),
  "PVGIS 5.0 typical year": text(
    "Latitude: 10.000\nLongitude: 30.000\nElevation: 400\nMonth,Year\n1,2019\n2,2019",
    "Date&Time (UTC),Dry bulb temperature (deg. C),Relative Humidity (%),Global horizontal irradiance (W/m2),Windspeed (m/s),Wind direction (deg.)",
    spell(-2, ({ at, sun, wind }) => `${dmy(at)} ${at.clock},25,50,${sun},${wind},90`),
  ),
  "NASA POWER without its header": text(
    "YEAR,MO,DY,HR,ALLSKY_SFC_SW_DWN,CLRSKY_SFC_SW_DWN,T2M,WS10M",
    spell(0, ({ at, sun, wind }) => `${at.y},${+at.m},${+at.d},${at.hours},${sun},999,25,${wind}`),
  ),
  "NSRDB through a data frame": text(
    ",Year,Month,Day,Hour,Minute,Temperature,Clearsky GHI,Cloud Fill Flag,GHI,Solar Zenith Angle,Wind Direction,Wind Speed",
    spell(0, ({ at, sun, wind }) => `${at.y},${+at.m},${+at.d},${at.hours},30,25,999,0,${sun},40,90,${wind}`).map(
      (line, row) => `${row},${line}`,
    ),
  ),
  Solargis: text(
    "#Latitude: 10.000000\n#Longitude: 30.000000\n#Time zone: UTC+2\n#GHI - Global horizontal irradiation [Wh/m2], no data value -9\n#Data:",
    "Date;Time;GHI;SE;SA;TEMP;WS;WD",
    spell(0, ({ at, sun, wind }) => `${dmy(at, ".")};${at.clock.slice(0, 2)}:30;${sun};10;20;25;${wind};90`),
  ),
  SolarAnywhere: text(
    "0,Town,NA,2,10.0,30.0,400,Data Version: 3.6 / Type: Timeseries / Time Resolution: 60 minutes / Averaging Method: End of Period",
    "ObservationTime(LST),Global Horizontal Irradiance (GHI) W/m2,AmbientTemperature (deg C),WindSpeed (m/s),ObservationTime(GMT),Clear Sky GHI",
    spell(1, ({ at, sun, wind }) => `${mdy(at)} ${at.clock},${sun},25,${wind},${mdy(at)} ${at.clock},999`),
  ),
};

/** Renewables.ninja, for a plant of 5 kW. */
export const ninja = (column, unit, params, value) =>
  text(
    "# Renewables.ninja (Point API) - 10.000, 30.000 - Version: 1.3 (using GSEE v0.3.1)",
    `# Units: time in UTC, local_time in Africa/Khartoum, electricity in kW${column && `, ${column} in ${unit}`}`,
    `# ${JSON.stringify({ units: { time: "UTC", electricity: "kW" }, params: { lat: "10.0", lon: "30.0", capacity: "5", ...params } })}`,
    `time,local_time,electricity${column && `,${column}`}`,
    spell(-2, (row) => `${row.at.stamp},${row.local.stamp},${value(row)}`),
  );

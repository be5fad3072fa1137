// The same two days of weather, at 10° N 30° E (UTC+2), in each publisher's layout. The figures are made up.
import { hour, written } from "./helpers.js";

/** W/m² and m/s in the local hour that starts at `h`. */
export const sun = (h) => Math.max(0, 800 - 140 * Math.abs((((h % 24) + 24) % 24) - 11.5));
export const breeze = (h) => 4 + ((((h % 24) + 24) % 24) % 5);

/** A line for each hour. `ahead` is the hours by which its stamp is ahead of the hour's local start. */
const lines = (ahead, write) =>
  Array.from({ length: 96 }, (_, row) => {
    const h = row - 24 - ahead;
    const text = written(Date.UTC(2019, 5, 1) + (h + ahead) * hour);
    const [y, m, d, clock] = text.split(/[- :]/).map(Number);
    return write({
      y,
      m,
      d,
      clock,
      text,
      compact: text.replace(/\D/g, "").slice(0, 10),
      sun: sun(h),
      wind: breeze(h),
      h,
    });
  });
const text = (...parts) => parts.flat().join("\n");
const keyed = (ahead, write) => Object.fromEntries(lines(ahead, (row) => [row.compact, write(row)]));

const nasaHeader = (standard, unit) => [
  "-BEGIN HEADER-",
  "NASA/POWER CERES/MERRA2 Native Resolution Hourly Data",
  `Dates (month/day/year): 05/31/2019 through 06/03/2019${standard}`,
  "Location: Latitude  10.0   Longitude 30.0",
  "The value for missing source data that cannot be computed or is outside of the sources availability range: -999",
  "Parameter(s):",
  `ALLSKY_SFC_SW_DWN     CERES SYN1deg All Sky Surface Shortwave Downward Irradiance (${unit})`,
  "WS10M                 MERRA-2 Wind Speed at 10 Meters (m/s)",
  "-END HEADER-",
];
export const nasaDaily = text(
  nasaHeader("", "kW-hr/m^2/day"),
  "YEAR,DOY,ALLSKY_SFC_SW_DWN,WS10M",
  "2019,152,6,3",
  "2019,153,4.8,3",
);

const meteoPlace =
  "latitude,longitude,elevation,utc_offset_seconds,timezone,timezone_abbreviation\n10.0,30.0,400.0,7200,Africa/Khartoum,CAT\n";

/** For each layout: its format, and its content. */
export const samples = {
  "PVGIS CSV": [
    "pvgis-hourly",
    text(
      "Latitude (decimal degrees):\t10.000",
      "Longitude (decimal degrees):\t30.000",
      "Elevation (m):\t400",
      "",
      "Slope: 0 deg. ",
      "Azimuth: 0 deg. ",
      "Nominal power of the PV system (c-Si) (kWp):\t2.0",
      "System losses (%):\t14.0",
      "time,P,G(i),H_sun,T2m,WS10m,Int",
      lines(
        -2,
        (row) =>
          `${row.compact.slice(0, 8)}:${row.compact.slice(8)}07,${row.sun * 2},${row.sun},0.0,25.0,${row.wind},0.0`,
      ),
      "",
      "P: PV system power (W)",
    ),
  ],
  EPW: [
    "epw",
    text(
      "LOCATION,Town,-,SDN,Own,000000,10.0,30.0,2.0,400",
      "DESIGN CONDITIONS,0",
      "COMMENTS 1,",
      "DATA PERIODS,1,1,Data,Friday, 5/31,6/3",
      lines(
        0,
        (row) =>
          `${row.y},${row.m},${row.d},${row.clock + 1},60,?,25,9,50,99000,9999,9999,9999,${row.sun},9999,9999,0,0,0,0,90,${row.wind},9,9`,
      ),
    ),
  ],
  TMY3: [
    "tmy3",
    text(
      '1,"TOWN",XX,2.0,10.000,30.000,400',
      "Date (MM/DD/YYYY),Time (HH:MM),ETR (W/m^2),GHI (W/m^2),GHI source,GHI uncert (%),Wspd (m/s),Wspd source",
      lines(0, (row) => `${row.m}/${row.d}/${row.y},${row.clock + 1}:00,1300,${row.sun},1,8,${row.wind},A`),
    ),
  ],
  "NSRDB in UTC": [
    "nsrdb",
    text(
      "Source,Location ID,City,State,Country,Latitude,Longitude,Time Zone,Elevation,Local Time Zone,GHI Units,Version",
      "NSRDB,1,-,-,-,10,30,0,400,2,w/m2,4.0.1",
      "Year,Month,Day,Hour,Minute,Temperature,Clearsky GHI,Cloud Type,GHI,Wind Direction,Wind Speed,,,",
      lines(-2, (row) => `${row.y},${row.m},${row.d},${row.clock},30,25,999,0,${row.sun},90,${row.wind},,,`),
    ),
  ],
  "SAM CSV": [
    "sam",
    text(
      "Latitude,Longitude,Time Zone,Elevation",
      "10,30,2,400",
      "Year,Month,Day,Hour,GHI,Tdry,Tdew,Wspd,Wdir",
      lines(0, (row) => `${row.y},${row.m},${row.d},${row.clock},${row.sun},25,9,${row.wind},90`),
    ),
  ],
  "NASA POWER in local solar time, in MJ": [
    "nasa-power",
    text(
      nasaHeader(" in LST", "MJ/hr"),
      "YEAR,MO,DY,HR,ALLSKY_SFC_SW_DWN,WS10M",
      lines(0, (row) => `${row.y},${row.m},${row.d},${row.clock},${row.sun * 0.0036},${row.wind}`),
    ),
  ],
  "NASA POWER JSON": [
    "nasa-power",
    JSON.stringify({
      geometry: { coordinates: [30, 10, 400] },
      properties: {
        parameter: { ALLSKY_SFC_SW_DWN: keyed(-2, (row) => row.sun), WS10M: keyed(-2, (row) => row.wind) },
      },
      header: { fill_value: -999, time_standard: "UTC" },
      parameters: { ALLSKY_SFC_SW_DWN: { units: "Wh/m^2" }, WS10M: { units: "m/s" } },
    }),
  ],
  "Open-Meteo CSV, with current and daily tables": [
    "open-meteo",
    text(
      meteoPlace,
      "time,temperature_2m (°C)",
      "2019-06-01T12:15,30",
      "",
      "time,windspeed_10m (km/h),wind_gusts_10m (km/h),shortwave_radiation (W/m²)",
      lines(0, (row) => `${row.text.replace(" ", "T")},${row.wind * 3.6},50,${sun(row.h - 1)}`),
      "",
      "time,sunshine_duration (s)",
      "2019-06-01,4",
      "2019-06-02,4",
      "2019-06-03,4",
    ),
  ],
  "Open-Meteo JSON, in Unix time and knots": [
    "open-meteo",
    JSON.stringify({
      latitude: 10,
      longitude: 30,
      utc_offset_seconds: 7200,
      hourly_units: { time: "unixtime", wind_speed_10m: "kn", direct_radiation: "W/m²", diffuse_radiation: "W/m²" },
      hourly: {
        time: lines(-2, (row) => Date.parse(`${row.text}Z`) / 1000),
        wind_speed_10m: lines(-2, (row) => (row.wind * 3600) / 1852),
        direct_radiation: lines(-2, (row) => 0.75 * sun(row.h - 1)),
        diffuse_radiation: lines(-2, (row) => 0.25 * sun(row.h - 1)),
      },
    }),
  ],
  "PVWatts, newer layout": [
    "pvwatts",
    text(
      '"PVWatts Hourly PV Performance Data",""',
      '"Requested Location","Town"',
      '"Weather Data Source","Lat, Lng: 10.0, 30.0"',
      '"Latitude (DD)","10.0"',
      '"Longitude (DD)","30.0"',
      '"DC System Size (kW)","2"',
      '"Array Tilt (deg)","0"',
      '"Monthly Irradiance Loss (%)","Jan","Feb","Mar"',
      '"","0","0","0"',
      '" "',
      '"Month","Day","Hour","Wind Speed (m/s)","Albedo","Plane of Array Irradiance (W/m2)","DC Array Output (W)","AC System Output (W)"',
      lines(
        0,
        (row) => `"${[row.m, row.d, row.clock, row.wind, 0.2, row.sun, row.sun * 2.1, row.sun * 2].join('","')}"`,
      ),
    ),
  ],
  HOMER: [
    "homer",
    text(
      "sep=,",
      "Time,Global Solar,Wind Speed,PV Solar Altitude,PV Power Output,AC Primary Load,Total Electrical Load Served",
      ",kW/m2,m/s,°,kW,kW,kW",
      lines(
        0,
        (row) =>
          `${row.m}/${row.d}/${row.y} ${row.clock % 12 || 12}:00:00 ${row.clock < 12 ? "AM" : "PM"},${row.sun / 1000},${row.wind},0,3,5,4`,
      ),
    ),
  ],
  "a logger's table": [
    "delimited",
    text(
      '"TOA5","Mast","CR1000"',
      '"TIMESTAMP","RECORD","WS_Avg","SlrW_Avg"',
      '"TS","RN","meters/second","W/m^2"',
      '"","","Avg","Avg"',
      lines(0, (row) => `"${row.text}:00",${row.h + 500},${row.wind},${row.sun}`),
    ),
  ],
};

export const windToolkit = text(
  "SiteID,1,Site Timezone,2,Data Timezone,0,Longitude,30.0,Latitude,10.0",
  "Year,Month,Day,Hour,Minute,wind speed at 40m (m/s),wind speed at 100m (m/s),air temperature at 40m (C)",
  lines(-2, (row) => `${row.y},${row.m},${row.d},${row.clock},30,${row.wind},20,25`),
);

export const srw = text(
  "1,city??,state??,country??,2019,10.0,30.0,400,1,8760",
  "Made-up data",
  "Temperature,Pressure,Speed,Direction,Temperature,Pressure,Speed,Direction",
  "C,atm,m/s,Degrees,C,atm,m/s,Degrees",
  "40,40,40,40,100,100,100,100",
  Array.from({ length: 8760 }, (_, h) => `25,0.95,${breeze(h)},90,25,0.95,20,90`),
);

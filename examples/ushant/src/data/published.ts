// Results published in E. de Godoy Antunes, "Islanded microgrid optimal sizing using gradient-based algorithm"
// (MSc thesis, UFRGS, 2022), as printed. They are shown beside ours, and no computation uses them.
import type { PublishedScenario, PublishedValidation } from "./published-types.js";

/** Tables 6 to 28, by scenario number. */
export const published: Readonly<Record<number, PublishedScenario>> = {
  1: {
    delta: [0, 1.58, 4.53, 5.93, 6.81],
    deltaRelaxed: {
      "0.01": [0.0, 0.07, 2.11, 2.45, 2.89],
      "0.05": [0.0, 0.0, 0.04, 0.16, 2.01],
      "0.1": [0.0, 0.0, 0.02, 0.02, 0.03],
      "0.25": [0.0, 0.0, 0.0, 0.0, 0.0],
      "0.5": [0.0, 0.0, 0.01, 0.01, 0.02],
      "0.75": [0.0, 0.0, 0.0, 0.0, 0.0],
    },
    deltaOriginal: {
      "0.01": [0.0, 0.09, 2.14, 2.47, 2.91],
      "0.05": [0.01, 0.04, 0.08, 0.21, 2.11],
      "0.1": [0.04, 0.06, 0.09, 0.09, 0.1],
      "0.25": [0.21, 0.23, 0.24, 0.24, 0.25],
      "0.5": [1.52, 1.98, 1.99, 2.0, 2.01],
      "0.75": [3.93, 3.95, 3.96, 3.97, 3.99],
    },
    rejected: {},
    best: {
      gradient: {
        sizes: { pv: 4520.05, wind: 0, battery: 6553.47, diesel: 1800 },
        npc: 28333848.48,
        coe: 0.297,
        renewablePercent: 50.0,
        sheddingPercent: 0,
        maxShedding: 0,
        maxSheddingDuration: 0,
      },
      pso: {
        sizes: { pv: 4528.96, wind: 0, battery: 6651.19, diesel: 1800 },
        npc: 28319969.78,
        coe: 0.297,
        renewablePercent: 50.19,
        sheddingPercent: 0,
        maxShedding: 0,
        maxSheddingDuration: 0,
      },
    },
    accuracy: {
      gradientAgainstOwnBest: { sd: 3708.84, mae: 5700.28, mrePercent: 0.02, rmse: 6766.84, etaPercent: 99.99 },
      gradientAgainstBestOfBoth: { sd: null, mae: 19578.98, mrePercent: 0.069, rmse: 19915.65, etaPercent: 99.965 },
      pso: { sd: 672.99, mae: 1193.07, mrePercent: 0.004, rmse: 1364.27, etaPercent: 99.998 },
    },
    seconds: { gradient: [0.486586, 0.502087, 0.844279, 3.527], pso: [142.469, 149.478, 149.286, 153.408] },
  },
  2: {
    delta: [0, 4.29, 26.92, 37.1, 43.96],
    deltaRelaxed: {
      "0.01": [0.0, 0.19, 1.17, 5.41, 30.64],
      "0.05": [0.0, 0.01, 0.92, 1.12, 13.67],
      "0.1": [0.0, 0.0, 0.91, 0.91, 7.62],
      "0.25": [0.0, 0.0, 0.0, 0.0, 0.77],
      "0.5": [0.0, 0.0, 0.01, 0.01, 0.15],
      "0.75": [0.0, 0.0, 0.0, 0.0, 0.0],
    },
    deltaOriginal: {
      "0.01": [0.0, 0.2, 1.18, 5.43, 30.61],
      "0.05": [0.0, 0.04, 1.0, 1.18, 13.61],
      "0.1": [0.0, 0.05, 1.01, 1.02, 7.59],
      "0.25": [0.0, 0.03, 0.05, 0.05, 1.0],
      "0.5": [0.47, 0.93, 0.94, 0.94, 1.2],
      "0.75": [1.7, 1.81, 1.81, 1.82, 1.85],
    },
    rejected: { "0": 54.4, "0.01": 2.9, "0.05": 0.4, "0.1": 0.2 },
    best: {
      gradient: {
        sizes: { pv: 4289.92, wind: 0, battery: 6036.31, diesel: 1439.95 },
        npc: 27236455.38,
        coe: 0.286,
        renewablePercent: 48.09,
        sheddingPercent: 0.1,
        maxShedding: 267,
        maxSheddingDuration: 6,
      },
      pso: {
        sizes: { pv: 4386.42, wind: 0, battery: 6317.49, diesel: 1439.02 },
        npc: 27213977.84,
        coe: 0.285,
        renewablePercent: 49.04,
        sheddingPercent: 0.1,
        maxShedding: 268,
        maxSheddingDuration: 6,
      },
    },
    accuracy: {
      gradientAgainstOwnBest: { sd: 2213.3, mae: 4103.63, mrePercent: 0.015, rmse: 4644.9, etaPercent: 99.992 },
      gradientAgainstBestOfBoth: { sd: null, mae: 26581.17, mrePercent: 0.098, rmse: 26670.09, etaPercent: 99.951 },
      pso: { sd: 3501.2, mae: 4028.55, mrePercent: 0.015, rmse: 5298.96, etaPercent: 99.993 },
    },
    seconds: { gradient: [0.858372, 0.869996, 1.394, 5.313], pso: [290.039, 297.087, 297.163, 303.236] },
  },
  3: {
    delta: [0, 3.01, 5.81, 7.41, 12.49],
    deltaRelaxed: {
      "0.01": [0.0, 0.16, 1.46, 2.38, 4.73],
      "0.05": [0.0, 0.01, 0.17, 0.18, 0.21],
      "0.1": [0.0, 0.0, 0.02, 0.02, 0.07],
      "0.25": [0.0, 0.0, 0.0, 0.0, 0.0],
      "0.5": [0.0, 0.0, 0.0, 0.0, 0.0],
      "0.75": [0.0, 0.0, 0.0, 0.0, 0.0],
    },
    deltaOriginal: {
      "0.01": [0.0, 0.18, 1.48, 2.43, 4.71],
      "0.05": [0.01, 0.07, 0.19, 0.28, 0.3],
      "0.1": [0.01, 0.05, 0.09, 0.1, 0.15],
      "0.25": [0.21, 0.25, 0.27, 0.27, 0.3],
      "0.5": [1.62, 1.73, 1.76, 1.77, 1.79],
      "0.75": [3.82, 3.89, 3.92, 3.96, 3.98],
    },
    rejected: {},
    best: {
      gradient: {
        sizes: { pv: 1456.26, wind: 1847.91, battery: 1980.42, diesel: 1800 },
        npc: 15852508.66,
        coe: 0.166,
        renewablePercent: 77.57,
        sheddingPercent: 0,
        maxShedding: 0,
        maxSheddingDuration: 0,
      },
      pso: {
        sizes: { pv: 1514.87, wind: 1835.88, battery: 2188.71, diesel: 1800 },
        npc: 15850249.73,
        coe: 0.166,
        renewablePercent: 78.12,
        sheddingPercent: 0,
        maxShedding: 0,
        maxSheddingDuration: 0,
      },
    },
    accuracy: {
      gradientAgainstOwnBest: { sd: 3896.52, mae: 7096.68, mrePercent: 0.045, rmse: 8064.72, etaPercent: 99.978 },
      gradientAgainstBestOfBoth: { sd: null, mae: 9355.61, mrePercent: 0.059, rmse: 10109.61, etaPercent: 99.971 },
      pso: { sd: 1511.82, mae: 3472.79, mrePercent: 0.022, rmse: 3777.52, etaPercent: 99.989 },
    },
    seconds: { gradient: [1.661, 1.684, 2.163, 6.496], pso: [80.337, 83.984, 83.921, 86.452] },
  },
  4: {
    delta: [0, 14.51, 122.81, 151.49, 179.87],
    deltaRelaxed: {
      "0.01": [0.0, 0.12, 0.62, 3.67, 149.95],
      "0.05": [0.0, 0.01, 0.1, 0.15, 142.01],
      "0.1": [0.0, 0.0, 0.01, 0.07, 80.43],
      "0.25": [0.0, 0.0, 0.0, 0.01, 3.8],
      "0.5": [0.0, 0.0, 0.0, 0.0, 0.01],
      "0.75": [0.0, 0.0, 0.0, 0.0, 114.95],
    },
    deltaOriginal: {
      "0.01": [0.0, 0.13, 0.63, 3.7, 149.87],
      "0.05": [0.0, 0.08, 0.13, 0.2, 141.22],
      "0.1": [0.0, 0.06, 0.11, 0.12, 79.32],
      "0.25": [0.0, 0.06, 0.08, 0.11, 3.06],
      "0.5": [0.63, 0.79, 0.8, 0.8, 0.9],
      "0.75": [1.56, 1.76, 1.8, 1.84, 97.85],
    },
    rejected: { "0": 28.2, "0.01": 0.6, "0.05": 0.05 },
    best: {
      gradient: {
        sizes: { pv: 1226.17, wind: 1831.37, battery: 1181.6, diesel: 1330.54 },
        npc: 14894669.36,
        coe: 0.156,
        renewablePercent: 75.07,
        sheddingPercent: 0.1,
        maxShedding: 361,
        maxSheddingDuration: 9,
      },
      pso: {
        sizes: { pv: 1352.2, wind: 1807.44, battery: 1657.58, diesel: 1334.89 },
        npc: 14894193.34,
        coe: 0.156,
        renewablePercent: 76.41,
        sheddingPercent: 0.1,
        maxShedding: 357,
        maxSheddingDuration: 9,
      },
    },
    accuracy: {
      gradientAgainstOwnBest: { sd: 4011.89, mae: 5368.21, mrePercent: 0.036, rmse: 6661.56, etaPercent: 99.982 },
      gradientAgainstBestOfBoth: { sd: null, mae: 14575.9, mrePercent: 0.098, rmse: 15100.19, etaPercent: 99.951 },
      pso: { sd: 77163.94, mae: 29627.65, mrePercent: 0.199, rmse: 81446.89, etaPercent: 99.902 },
    },
    seconds: { gradient: [2.201, 2.239, 2.815, 6.888], pso: [171.679, 174.567, 175.773, 182.856] },
  },
};

/** Appendix A: one design in the thesis' simulator and in HOMER. */
export const publishedValidation: Readonly<Record<"thesis" | "homer", PublishedValidation>> = {
  thesis: { npc: 25920253.01, coe: 0.273, generatorHours: 4409, sheddingPercent: 5.14, renewablePercent: 50.88 },
  homer: { npc: 23879010, coe: 0.263, generatorHours: 4514, sheddingPercent: 5.07, renewablePercent: 50.54 },
};

/** Tables 1 to 3: `log(x1) + x1·x2 − sin(x2)` at (2, 5). */
export const publishedDifferentiation = { value: 11.652, gradient: [5.5, 1.716] };

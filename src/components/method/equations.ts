import { CONVERSIONS, FLAG } from "gnss-vapor/browser";
import { card } from "../cards/card.js";
import { figures } from "../cards/figures.js";
import { html } from "../shell/dom.js";
import { formatNumber } from "../shell/format.js";
import { common } from "../text/common.js";
import { words } from "../text/method.js";
import { convertEpoch, type ConvertedEpoch, type Epoch } from "./epoch.js";
import type { SurfaceConversion } from "./inputs.js";
import { equation, result } from "./tex.js";

const tex = String.raw;

function meanTemperatureEquations({ conversion, meanTemperatureK, temperatureK }: ConvertedEpoch): HTMLElement[] {
  if (conversion === "emardson-derks")
    return [equation(tex`\Delta = T - 283.49`, result(temperatureK - 283.49, 1, "K"))];
  const formula =
    conversion === "sapucci"
      ? [tex`T_m = 0.613901\,T`, tex`{} + 0.020243\,\mathrm{RH} + 102.815`]
      : [tex`T_m = 70.2 + 0.72\,T`];
  return [equation(...formula, result(meanTemperatureK, 1, "K"))];
}

function factorEquations({ conversion, factor }: ConvertedEpoch): HTMLElement[] {
  if (conversion === "emardson-derks")
    return [equation(tex`Q = \frac{1}{6.458 - 0.0178\,\Delta - 0.000022\,\Delta^2}`, result(factor, 5))];
  const excess = conversion === "metutil" ? tex`1.013 \cdot` : "";
  const [k2, k3] = conversion === "thayer" ? ["16.52", "3.776"] : ["22.1", "3.739"];
  return [
    equation(tex`Q = \frac{${excess} 10^8}{\rho\,R_v\,(k_3 / T_m + k_2')}`, result(factor, 5)),
    equation(
      tex`\scriptstyle \rho = 1000\ \mathrm{kg/m^3}`,
      tex`\scriptstyle R_v = 461.5\ \mathrm{J/(kg\,K)}`,
      tex`\scriptstyle k_2' = ${k2}\ \mathrm{K/hPa}`,
      tex`\scriptstyle k_3 = ${k3} \cdot 10^5\ \mathrm{K^2/hPa}`,
    ),
  ];
}

function workedSteps(epoch: Epoch, worked: ConvertedEpoch): [{ title: string; note: string }, HTMLElement[]][] {
  const { steps } = words();
  const { pressureHpa, temperatureK, zhdMm, zwdMm, factor, pwMm } = worked;
  const saastamoinen = CONVERSIONS[worked.conversion].zhdMmPerHpa.measured;
  return [
    [
      steps.antenna,
      [
        equation(tex`P = P_r\,(1 - 0.0000226\,\Delta h)^{5.225}`, result(pressureHpa, 1, "hPa")),
        equation(tex`T = T_r - 0.0065\,\Delta h`, result(temperatureK, 1, "K")),
      ],
    ],
    [
      steps.hydrostatic,
      [
        equation(
          tex`\mathrm{ZHD} = \frac{${saastamoinen}\,P}{1 - 0.00266 \cos 2\varphi - 0.00028\,h}`,
          result(zhdMm, 1, "mm"),
        ),
      ],
    ],
    [
      steps.wet,
      [
        equation(
          tex`\mathrm{ZWD} = \mathrm{ZTD} - \mathrm{ZHD}`,
          `= ${epoch.ztdMm.toFixed(1)} - ${zhdMm.toFixed(1)}`,
          result(zwdMm, 1, "mm"),
        ),
      ],
    ],
    [steps.factor, [...meanTemperatureEquations(worked), ...factorEquations(worked)]],
    [
      steps.water,
      [
        equation(
          tex`\mathrm{PW} = Q \cdot \mathrm{ZWD}`,
          tex`= ${factor.toFixed(5)} \cdot ${zwdMm < 0 ? `(${zwdMm.toFixed(1)})` : zwdMm.toFixed(1)}`,
          result(pwMm, 2, "mm"),
        ),
      ],
    ],
  ];
}

/** Every step from a delay to water, worked with the reader's values. */
export function equationsCard(epoch: Epoch, conversion: SurfaceConversion): HTMLElement {
  const worked = convertEpoch(epoch, conversion);
  const text = words().equations;
  const fault =
    worked.flags & FLAG.pw_negative ? text.negative : worked.flags & FLAG.pw_too_high ? text.tooHigh : undefined;
  const step = ([{ title, note }, equations]: ReturnType<typeof workedSteps>[number]): HTMLElement =>
    html`<li>
      <div>
        <h3>${title}</h3>
        <p>${note}</p>
      </div>
      <div>${equations}</div>
    </li>`;
  return card({ name: "equations", title: text.title }, [
    figures([
      { name: "zhd", label: text.zhd, value: formatNumber(worked.zhdMm), unit: "mm" },
      { name: "zwd", label: text.zwd, value: formatNumber(worked.zwdMm), unit: "mm" },
      { name: "factor", label: text.factor, value: formatNumber(worked.factor, 5) },
      { name: "pw", label: common().pw, value: formatNumber(worked.pwMm, 2), unit: "mm" },
    ]),
    fault && html`<p class="caution">${fault}</p>`,
    html`<ol class="worked">
      ${workedSteps(epoch, worked).map(step)}
    </ol>`,
  ]);
}

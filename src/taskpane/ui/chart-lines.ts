/** The lines that a chart has besides its series and its grid. */
import type uPlot from 'uplot';

export const FONT_SIZE = 11;

export interface Mark {
  readonly x: number;
  readonly label: string;
}

export function drawMarks(chart: uPlot, marks: readonly Mark[], colour: string, fontFamily: string): void {
  const { ctx: canvas, bbox } = chart;
  const pixel = devicePixelRatio;
  canvas.save();
  canvas.strokeStyle = canvas.fillStyle = colour;
  canvas.font = `${FONT_SIZE * pixel}px ${fontFamily}`;
  canvas.textAlign = 'center';
  canvas.textBaseline = 'bottom';
  canvas.lineWidth = pixel;
  canvas.setLineDash([4 * pixel, 3 * pixel]);
  let labelledTo = -Infinity;
  for (const { x, label } of marks) {
    const across = chart.valToPos(x, 'x', true);
    canvas.beginPath();
    canvas.moveTo(across, bbox.top);
    canvas.lineTo(across, bbox.top + bbox.height);
    canvas.stroke();
    const halfWidth = canvas.measureText(`${label} `).width / 2;
    if (across - halfWidth < labelledTo) continue;
    canvas.fillText(label, across, bbox.top - 2 * pixel);
    labelledTo = across + halfWidth;
  }
  canvas.restore();
}

export function drawZeroLine(chart: uPlot, colour: string): void {
  const { ctx: canvas, bbox } = chart;
  const down = Math.round(chart.valToPos(0, 'y', true));
  if (!(down >= bbox.top && down <= bbox.top + bbox.height)) return;
  canvas.save();
  canvas.fillStyle = colour;
  canvas.fillRect(bbox.left, down, bbox.width, devicePixelRatio);
  canvas.restore();
}

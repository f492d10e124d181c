// The frame of every picture: its title, its legend, and its downloads. What is saved is what is seen.

import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { messageOf } from "../../core/errors.js";
import { shortened } from "../data/result-view.js";
import { download, fileStem } from "../download.js";
import { useSize } from "../hooks.js";
import { Notice } from "../parts.js";
import { pngOf, svgOf } from "./export.js";
import { FONT, FONT_SIZE, widthOf } from "./palette.js";

const LEGEND_LINE = 22;

export interface Key {
  label: string;
  /** An SVG path around the origin. */
  shape: string;
  colour: string;
  opacity?: number;
}

export interface FigureProps {
  title: string;
  caption: ComponentChildren;
  controls?: ComponentChildren;
  legend?: Key[];
  /** What the mark under the pointer or the focus stands for. */
  reading?: string;
  /** In less room than this, the picture scrolls. */
  leastWidth?: number;
  mostWidth?: number;
  /** Whether it then starts at its right end. */
  startsRight?: boolean;
  height: (width: number) => number;
  children: (width: number, height: number) => ComponentChildren;
}

/** A picture's marks are one stop of the Tab key, which comes back to the mark that it left. */
function moveTabStop({ target }: Event): void {
  if (!(target instanceof SVGElement)) return;
  target.parentElement?.querySelector(":scope > [tabindex='0']")?.setAttribute("tabindex", "-1");
  target.setAttribute("tabindex", "0");
}

export function Figure({
  title,
  caption,
  controls,
  legend = [],
  leastWidth = 0,
  mostWidth = Infinity,
  ...props
}: FigureProps) {
  const frame = useRef<HTMLDivElement>(null);
  const picture = useRef<SVGSVGElement>(null);
  const [failure, setFailure] = useState<string>();
  const room = useSize(frame).width;
  const width = Math.max(leastWidth, Math.min(mostWidth, room));
  const height = Math.round(props.height(width));

  useLayoutEffect(() => {
    if (props.startsRight) frame.current?.scrollTo({ left: width });
  }, [room]);

  const end = { x: 4, y: LEGEND_LINE / 2 };
  const keys = legend.map((key) => {
    const label = shortened(key.label, 44);
    const length = 34 + widthOf(label);
    if (end.x > 4 && end.x + length > width) Object.assign(end, { x: 4, y: end.y + LEGEND_LINE });
    return { ...key, label, x: (end.x += length) - length, y: end.y };
  });
  const top = keys.length > 0 ? end.y + LEGEND_LINE / 2 : 0;

  async function save(format: "SVG" | "PNG") {
    if (!picture.current) return;
    try {
      const content = format === "SVG" ? svgOf(picture.current) : await pngOf(picture.current);
      download(`${fileStem(title).toLowerCase()}.${format.toLowerCase()}`, content);
    } catch (error) {
      setFailure(messageOf(error));
    }
  }

  return (
    <figure>
      <div class="figure-head">
        <b>{title}</b>
        {controls}
        <span class="saves">
          {(["SVG", "PNG"] as const).map((format) => (
            <button class="slim" aria-label={`Download ${title} as ${format}`} onClick={() => void save(format)}>
              ↓ {format}
            </button>
          ))}
        </span>
      </div>
      {failure && (
        <Notice kind="error" title="The picture could not be saved.">
          {failure}
        </Notice>
      )}
      <div ref={frame} class="frame" onFocusIn={moveTabStop} tabIndex={width > room ? 0 : undefined}>
        {room > 0 && (
          <svg
            ref={picture}
            role="group"
            aria-label={title}
            width={width}
            height={top + height}
            viewBox={`0 0 ${width} ${top + height}`}
            font-family={FONT}
            font-size={FONT_SIZE}
            {...{ color: "var(--text)" }}
            fill="var(--text)"
          >
            <rect width={width} height={top + height} fill="var(--card)" />
            {keys.map(({ label, shape, colour, opacity, x, y }) => (
              <g transform={`translate(${x + 7},${y})`}>
                <path d={shape} fill={colour} fill-opacity={opacity} />
                <text x="12" dy="0.35em">
                  {label}
                </text>
              </g>
            ))}
            <g transform={`translate(0,${top})`}>{props.children(width, height)}</g>
          </svg>
        )}
      </div>
      {props.reading !== undefined && <p class="reading">{props.reading}</p>}
      <figcaption>{caption}</figcaption>
    </figure>
  );
}

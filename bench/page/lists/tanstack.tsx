import { useVirtualizer } from "@tanstack/react-virtual";
import { type CSSProperties, useCallback, useImperativeHandle, useRef } from "react";
import { MEAN_HEIGHT } from "../row.ts";
import { type Props, Row, reactList } from "./react.tsx";

const SCROLLER: CSSProperties = { height: "100%", overflowY: "auto", overflowAnchor: "none", contain: "strict" };
const CONTENT: CSSProperties = { position: "relative", width: "100%" };
const ITEM: CSSProperties = { position: "absolute", top: 0, left: 0, width: "100%" };

// It needs an estimate, and gets the true mean.
const estimateSize = () => MEAN_HEIGHT;

function TanStack({ items, edited, handle }: Props) {
  const scroller = useRef<HTMLDivElement>(null);
  const getItemKey = useCallback((index: number) => items[index], [items]);
  const virtualizer = useVirtualizer({
    count: items.length,
    getScrollElement: () => scroller.current,
    estimateSize,
    directDomUpdates: true,
    ...(edited && { getItemKey, anchorTo: "end" }),
  });
  useImperativeHandle(
    handle,
    () => ({ scrollToIndex: (index) => virtualizer.scrollToIndex(index, { align: "start" }) }),
    [virtualizer],
  );

  return (
    <div ref={scroller} style={SCROLLER}>
      <div ref={virtualizer.containerRef} style={CONTENT}>
        {virtualizer.getVirtualItems().map(({ key, index }) => (
          <div key={key} data-index={index} ref={virtualizer.measureElement} style={ITEM}>
            <Row id={items[index]} />
          </div>
        ))}
      </div>
    </div>
  );
}

export const create = () => reactList(TanStack);

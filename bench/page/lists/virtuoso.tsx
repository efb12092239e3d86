import type { Ref } from "react";
import { Virtuoso, type VirtuosoHandle } from "react-virtuoso";
import { type Props, Row, reactList } from "./react.tsx";

const itemContent = (_: number, id: number) => <Row id={id} />;
const computeItemKey = (_: number, id: number) => id;

function ReactVirtuoso({ items, edited, handle }: Props) {
  return (
    <Virtuoso
      ref={handle as Ref<VirtuosoHandle>}
      data={items}
      itemContent={itemContent}
      // Its documentation offers this for speed and against flicker.
      skipAnimationFrameInResizeObserver
      {...(edited && { computeItemKey, firstItemIndex: items[0] })}
    />
  );
}

export const create = () => reactList(ReactVirtuoso);

import { Depth } from './layout.js';

/** The boxes that a ray or a point has yet to enter: each one's link, and its distance. */
export class Stack {
  top: number = 0;
  private readonly links: Int32Array = new Int32Array(Depth.Stack);
  private readonly distances: Float64Array = new Float64Array(Depth.Stack);

  /** Keeps what lies above `bottom` sorted, with the nearest on top. */
  insert(link: number, distance: number, bottom: number): void {
    const { links, distances } = this;
    let place = this.top++;
    for (; place > bottom && distances[place - 1] < distance; place--) {
      links[place] = links[place - 1];
      distances[place] = distances[place - 1];
    }
    links[place] = link;
    distances[place] = distance;
  }

  /** The next link whose box is no farther than `limit`, or 0 if there is none. */
  popWithin(limit: number): number {
    while (this.top > 0) if (this.distances[--this.top] <= limit) return this.links[this.top];
    return 0;
  }

  /** With no distance, for {@link pop}. It is stored in any case, since a branch could not be predicted. */
  pushTimes(link: number, times: number): void {
    this.links[this.top] = link;
    this.top += times;
  }

  /** The next link, or 0 if there is none. */
  pop(): number {
    return this.top > 0 ? this.links[--this.top] : 0;
  }
}

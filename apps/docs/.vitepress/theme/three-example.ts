import { type Component, defineComponent, h, onMounted, onUnmounted, ref } from 'vue';
import type { Example } from '../../samples/browser/three/stage.js';

const EXAMPLES: Record<string, () => Promise<Example>> = {
  town: async () => (await import('../../samples/browser/three/town.js')).town(),
  brush: async () => (await import('../../samples/browser/three/brush.js')).brush(),
  capsules: async () => (await import('../../samples/browser/three/capsules.js')).capsules(),
  crowd: async () => (await import('../../samples/browser/three/crowd.js')).crowd(),
  runners: async () => (await import('../../samples/browser/three/runners.js')).runners(),
  wave: async () => (await import('../../samples/browser/three/wave.js')).wave(),
  figure: async () => (await import('../../samples/browser/three/figure.js')).figure(),
};

/** One of the samples that use three.js, running in the page. */
export const ThreeExample: Component = defineComponent(
  ({ name }: { name: string }) => {
    const box = ref<HTMLElement>();
    let stop: (() => void) | undefined;
    onMounted(async () => {
      const { run } = await import('../../samples/browser/three/stage.js'),
        example = await EXAMPLES[name]();
      if (box.value) stop = run(box.value, example);
    });
    onUnmounted(() => stop?.());
    return () => h('div', { ref: box, class: 'three-example' });
  },
  { props: ['name'] },
);

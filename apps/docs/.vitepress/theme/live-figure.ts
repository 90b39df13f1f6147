import type { PartialState, PresetName, Viewer } from '@eyespace/viewer';
import { useData } from 'vitepress';
import { type Component, defineComponent, h, onMounted, onUnmounted, ref, watch } from 'vue';

/** A viewer in the page, in the site's theme. With no preset, it is the whole viewer. */
export const LiveFigure: Component = defineComponent(
  ({ preset, state }: { preset?: PresetName; state?: PartialState }) => {
    const box = ref<HTMLElement>(),
      { isDark } = useData();
    let viewer: Viewer | undefined;
    const matchTheme = (): void => viewer?.update({ theme: isDark.value ? 'dark' : 'light' });
    onMounted(async () => {
      const { createViewer } = await import('@eyespace/viewer');
      if (!box.value) return;
      viewer = createViewer(box.value, { state, controls: preset ? 'preset' : 'all' });
      if (preset) viewer.showPreset(preset);
      matchTheme();
    });
    watch(isDark, matchTheme);
    onUnmounted(() => viewer?.dispose());
    return () => h('div', { ref: box, class: 'live-figure' });
  },
  { props: ['preset', 'state'] },
);

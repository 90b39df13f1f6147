import type { Context, Widget } from './context.js';
import { button, element } from './dom.js';

const INVITATION: string =
  'glTF, GLB, OBJ, STL, PLY or Bézier patches, with their textures, or a folder or .zip of them. Nothing is uploaded.';

/** The ways to open files: a button, and dropping them anywhere. While they are read, a bar shows how far. */
export function createOpening({ store, stage, layout, files, signal }: Context): Widget {
  // The viewer shows any failure itself.
  const open = (list: FileList | null | undefined): void =>
    void (list?.length && files.open(list).catch(() => {}));
  const picker = element('input', {
    type: 'file',
    multiple: '',
    hidden: '',
    'aria-label': 'Model files',
  });
  picker.addEventListener('change', () => {
    open(picker.files);
    // So that choosing the same file again is a change.
    picker.value = '';
  });
  layout.toolbar.querySelector('.commands')?.prepend(
    button('Open…', () => picker.click(), { title: `Open your own model: ${INVITATION}` }),
    picker,
  );

  const invitation = element(
    'div',
    { class: 'invitation', hidden: '' },
    element('h2', {}, 'Drop a model here'),
    element('p', {}, INVITATION),
    button('Choose files…', () => picker.click()),
  );
  const label = element('span'),
    bar = element('progress', { 'aria-label': 'Reading' });
  const progress = element(
    'div',
    { class: 'notice reading', hidden: '' },
    label,
    bar,
    button('Cancel', () => files.opener.cancel()),
  );
  layout.frame.append(invitation, progress);

  let isDragging = false;
  const refresh = (): void => {
    const isWanted =
      layout.controls === 'all' &&
      (isDragging || (store.state.scene === 'model' && !stage.model && !files.opener.isReading));
    if (invitation.hidden === isWanted) invitation.hidden = !isWanted;
  };
  files.opener.onProgress = (reading) => {
    progress.hidden = !reading;
    label.textContent = reading ? `Reading ${reading.name}` : '';
    if (reading?.share) bar.value = reading.share;
    else bar.removeAttribute('value');
    if (reading) layout.showNotice(undefined);
    refresh();
  };
  for (const type of ['dragenter', 'dragover', 'dragleave', 'drop'] as const) {
    const onDrag = (event: DragEvent): void => {
      if (layout.controls !== 'all' || !event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      isDragging =
        type === 'dragleave'
          ? layout.root.contains(event.relatedTarget as Node | null)
          : type !== 'drop';
      if (type === 'drop') files.openDropped(event.dataTransfer).catch(() => {});
      refresh();
    };
    layout.root.addEventListener(type, onDrag, { signal });
  }
  return { afterFrame: refresh };
}

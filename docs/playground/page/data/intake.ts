// The ways in which data arrives: dropped anywhere, picked, or pasted.
import { byId } from '../elements.js';

const PASTED = 'pasted data';

export function setUpIntake(take: (name: string, content: Blob) => void, refuse: (name: string) => void): void {
  const [picker, pasted] = [byId('file', HTMLInputElement), byId('pasted', HTMLTextAreaElement)];
  const takeText = (text: string): void => void (text.trim() && take(PASTED, new Blob([text])));
  // A copy, since a File cannot be read again once it has changed on disk.
  const takeFile = (file: File): Promise<void> =>
    file.arrayBuffer().then(
      (bytes) => take(file.name, new Blob([bytes])),
      () => refuse(file.name),
    );

  byId('pick', HTMLButtonElement).addEventListener('click', () => picker.click());
  picker.addEventListener('change', () => {
    if (picker.files?.length) void takeFile(picker.files[0]);
    picker.value = '';
  });

  byId('paste', HTMLButtonElement).addEventListener('click', () => {
    byId('pasting', HTMLDialogElement).showModal();
    pasted.select();
  });
  byId('use-pasted', HTMLButtonElement).addEventListener('click', () => takeText(pasted.value));

  // Files are caught on the way down. The editor would take their content for text, and so into a shared link.
  const catchFile = (event: Event, transfer: DataTransfer | null): void => {
    if (!transfer?.files.length) return;
    event.preventDefault();
    event.stopPropagation();
    void takeFile(transfer.files[0]);
  };
  const showTarget = (isShown: boolean): void => void document.body.classList.toggle('dropping', isShown);
  const onDragOver = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    showTarget(true);
  };
  const onDrop = (event: DragEvent): void => {
    showTarget(false);
    catchFile(event, event.dataTransfer);
  };
  const onPaste = (event: ClipboardEvent): void => {
    const text = event.clipboardData?.getData('text/plain') ?? '';
    const isTyping = event.target instanceof Element && event.target.closest('#editor, dialog, input[type=text]');
    // A spreadsheet copies a picture of the cells beside their text.
    if (text.includes('\t') || !event.clipboardData?.files.length) return isTyping ? undefined : takeText(text);
    catchFile(event, event.clipboardData);
  };
  addEventListener('dragover', onDragOver, true);
  addEventListener('dragleave', ({ relatedTarget }) => relatedTarget ?? showTarget(false), true);
  addEventListener('drop', onDrop, true);
  addEventListener('paste', onPaste, true);
}

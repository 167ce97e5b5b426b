export { listAttachments, type ListedAttachment } from './list-attachments';
export type { MessageSource } from './source';

/** The log is kept only while there is a base backup, so that a long run does not fill the disk with it. */
export const archiveCommand = (folder: string): string =>
  `test ! -d ${folder}/wal || (test ! -f ${folder}/wal/%f && cp %p ${folder}/wal/%f)`;

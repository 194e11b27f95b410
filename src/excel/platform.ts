export const isOnWeb = (): boolean => String(Office.context?.platform) === 'OfficeOnline';

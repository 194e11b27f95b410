/** Style sheets are imported for their effect; the build puts them in the page. */
declare module '*.css';

import { contentSecurityPolicy } from './content-security-policy';

interface Page {
  readonly kind: Parameters<typeof contentSecurityPolicy>[0];
  readonly title: string;
  readonly head: string;
  readonly body: string;
}

/** A page of the site, under its content security policy. */
export const htmlPage = ({ kind, title, head, body }: Page): string => `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8" />
<meta http-equiv="Content-Security-Policy" content="${contentSecurityPolicy(kind)}" />
<meta name="viewport" content="width=device-width, initial-scale=1" />
<title>${title}</title>
<link rel="icon" href="${kind === 'help' ? '../' : ''}assets/icon-32.png" />
${head}
</head>
<body>
${body}
</body>
</html>
`;

const ICON =
  "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 8 8'><rect width='8' height='8' rx='1.5' " +
  "fill='#adcd2c'/><path d='M2 2h3v1h1v3H5V3H3v3H2z' fill='#182a26'/></svg>";

export function escapeHtml(text: string): string {
  return text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** The document round the page's script, which makes everything that is seen. */
export function pageHtml(name: string, body: string, head = ""): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">${head}
<title>${escapeHtml(name)} · nematic</title>
<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(ICON)}">
</head>
<body>
<noscript>The simulator needs JavaScript.</noscript>
${body}
</body>
</html>
`;
}

// Calls to the API. A token is kept for this tab only, and never goes into an address.

const TOKEN = 'gridsettle-token';

export class ApiError extends Error {
  /** Status 0 means that the server did not answer. `override` names the field of the body that would lift the refusal. */
  constructor(status, message, override) {
    super(message);
    this.override = override;
    this.status = status;
  }
}

export const hasToken = () => sessionStorage.getItem(TOKEN) !== null;
export const signIn = (token) => sessionStorage.setItem(TOKEN, token);
export const signOut = () => sessionStorage.removeItem(TOKEN);

export function queryString(params) {
  const given = Object.entries(params).filter(([, value]) => value != null && value !== '');
  return given.length ? `?${new URLSearchParams(given)}` : '';
}

export const address = (path, params = {}) => `api/v1/${path}${queryString(params)}`;

async function call(url, { headers, ...options } = {}) {
  const authorization = hasToken() && { Authorization: `Bearer ${encodeURI(sessionStorage.getItem(TOKEN))}` };
  let response;
  try {
    const signal = AbortSignal.timeout(options.method ? 600_000 : 30_000);
    response = await fetch(url, { ...options, signal, headers: { ...headers, ...authorization } });
  } catch {
    throw new ApiError(0, 'the server does not answer');
  }
  if (!response.ok) {
    const refusal = await response.json().catch(() => ({}));
    throw new ApiError(response.status, refusal.error ?? `the server answered ${response.status}`, refusal.override);
  }
  return response;
}

export const get = async (path, params) => (await call(address(path, params))).json();

export async function getAll(path, params = {}) {
  let items = [];
  let after = null;
  do {
    const page = await get(path, { ...params, limit: 5000, after });
    items = items.concat(page.items);
    after = page.next;
  } while (after);
  return items;
}

export async function post(path, body) {
  const headers = { 'Content-Type': 'application/json' };
  return (await call(address(path), { method: 'POST', headers, body: JSON.stringify(body) })).json();
}

/** Follows a link to a document. A plain link could not carry the token. */
export async function openDocument(url) {
  const response = await call(url);
  const link = document.createElement('a');
  link.href = URL.createObjectURL(await response.blob());
  const fileName = /filename="(.*)"/.exec(response.headers.get('Content-Disposition'))?.[1];
  if (fileName) link.download = fileName;
  else link.target = '_blank';
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

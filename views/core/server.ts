/** Asks `depquery serve` for something. No other site can set that header. */
export async function askServer(path: string): Promise<Response> {
  const reply = await fetch(path, { method: 'POST', headers: { 'x-depquery': '1' } });
  if (!reply.ok) throw new Error(await reply.text());
  return reply;
}

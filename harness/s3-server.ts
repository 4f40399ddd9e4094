import { buildApp } from 'fauxqs';
import { allows, BUCKET } from './synthesize.js';

/**
 * An S3 server on loopback that also enforces each function's role, and reports what happens.
 * `hooks.onRequest` may return an HTTP status to fail with; `hooks.onCreated` hears of each new object.
 */
export async function startS3(functions, hooks) {
  const app = buildApp({ logger: false });
  const keyOf = (request) => request.params['*'] ?? '';
  const refuse = (reply, status, code) =>
    reply.code(status).type('application/xml').send(`<Error><Code>${code}</Code><Message>${code}</Message></Error>`);

  app.addHook('preHandler', async (request, reply) => {
    const { method, query, headers } = request;
    const [key, caller] = [keyOf(request), /Credential=([^/]+)/.exec(headers.authorization)[1]];
    const action =
      key === '' ? 'ListBucket' : method === 'PUT' ? 'PutObject' : query.versionId ? 'GetObjectVersion' : 'GetObject';
    const role = functions.find(({ name }) => name === caller);
    request.hasRole = role !== undefined;
    if (role && !allows(role.statements, `s3:${action}`, `arn:aws:s3:::${BUCKET}${key && `/${key}`}`, query.prefix)) {
      hooks.onDenied(`${caller} ${action} ${key || query.prefix}`);
      return refuse(reply, 403, 'AccessDenied');
    }
    const status = await hooks.onRequest({ caller, method, key, query, headers });
    return status ? refuse(reply, status, status === 403 ? 'AccessDenied' : 'InternalError') : undefined;
  });
  app.addHook('onSend', async (request, reply, payload) => {
    // The stricter of what S3 may do for a caller whose right to list has a condition.
    if (reply.statusCode === 404 && request.hasRole && request.method !== 'PUT') reply.code(403);
    if (request.method === 'PUT' && keyOf(request) && reply.statusCode === 200)
      hooks.onCreated(keyOf(request), reply.getHeader('etag').replaceAll('"', ''));
    return payload;
  });
  return { url: await app.listen({ host: '127.0.0.1', port: 0 }), close: () => app.close() };
}

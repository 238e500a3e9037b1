// Serves a folder to this machine only, as any server of static files could.
// usage: node playground/build/serve.js FOLDER
import { context } from "esbuild";

const server = await context({ logLevel: "silent" });
// Without a port, esbuild takes the first free one from 8000 up.
const wanted = process.env.PORT ? { port: Number(process.env.PORT) } : {};
const { port } = await server.serve({ servedir: process.argv[2], host: "127.0.0.1", ...wanted });
console.log(`The playground is at http://127.0.0.1:${port}/`);

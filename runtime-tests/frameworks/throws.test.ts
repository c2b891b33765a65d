/** A project on each framework, which never imports canfail: `init`, a green check, a new throw, and a red one. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { canfail, json } from "../cli/support.js";
import { userProject } from "../packed.js";
import { tsconfig, USUAL_COMPILERS, writeFiles } from "../support.js";
import { installed } from "./support.js";

interface App {
  readonly tools: string[];
  /** In which «before→after» is the change. */
  readonly files: Record<string, string>;
  readonly locked: Record<string, string[]>;
  /** The label that is new, and the entry points that it is thrown out of. */
  readonly gained: [label: string, ...entryPoints: string[]];
}

const APPS: Record<string, App> = {
  NestJS: {
    tools: installed("@nestjs/common", "@nestjs/core", "rxjs", "reflect-metadata"),
    files: {
      "stock.ts": `import { ConflictException, Injectable, NotFoundException } from "@nestjs/common";
        @Injectable() export class Stock {
          async reserve(item: string) { «→if (item === "tea") throw new ConflictException("Out of stock");» this.find(item); }
          find(item: string) { if (!item) throw new NotFoundException("No such item"); return item; }
        }`,
      "orders.ts": `import { Body, type CanActivate, Controller, ForbiddenException, Get, Injectable, Module, Param, Post, SetMetadata, UseGuards } from "@nestjs/common";
        import { NestFactory } from "@nestjs/core";
        import { Stock } from "./stock.js";
        const Public = () => SetMetadata("public", true);
        @Injectable() class Staff implements CanActivate { canActivate(): boolean { throw new ForbiddenException(); } }
        @Controller("orders") export class OrdersController {
          constructor(private readonly stock: Stock) {}
          @Post() @UseGuards(Staff) create(@Body() item: string) { return this.stock.reserve(item); }
          @Get(":id") @Public() show(@Param("id") id: string) { return this.stock.find(id); }
        }
        @Module({ controllers: [OrdersController], providers: [Stock] }) class App {}
        void NestFactory.create(App);`,
    },
    locked: {
      "orders.ts#(top level)": ["@nestjs/core > ?"],
      "orders.ts#OrdersController.create": ["NotFoundException"],
      "orders.ts#OrdersController.show": ["NotFoundException"],
      "orders.ts#Staff.canActivate": ["ForbiddenException"],
    },
    gained: ["ConflictException", "orders.ts#OrdersController.create"],
  },
  Express: {
    tools: ["express", "@types/express", "@types/node"],
    files: {
      "stock.ts": `export class HttpError extends Error { constructor(readonly status: number) { super(); } }
        export async function reserve(item: string) { «→if (item === "tea") throw new HttpError(409);» if (!item) throw new HttpError(404); }`,
      "orders.ts": `import express, { type NextFunction, type Request, type RequestHandler, type Response, Router } from "express";
        import { HttpError, reserve } from "./stock.js";
        const passing = (run: (req: Request, res: Response) => Promise<void>): RequestHandler => (req, res, next) => { run(req, res).catch(next); };
        const authenticate = (req: Request, _: Response, next: NextFunction) => next(req.headers.cookie ? undefined : new HttpError(401));
        const orders = Router();
        orders.post("/", async (req, res) => { await reserve(req.body); res.end(); });
        orders.put("/:id", async (req, res, next) => { try { await reserve(req.params.id); res.end(); } catch (error) { next(error); } });
        orders.patch("/:id", passing(async (req) => reserve(req.body)));
        orders.get("/:id", async (req, res) => { try { await reserve(req.params.id); } catch { res.sendStatus(500); } });
        express().use(express.json()).use(authenticate).use("/orders", orders).listen(0, () => console.log("Ready"));`,
    },
    locked: {
      "orders.ts#express.use(authenticate)": ["HttpError > 401"],
      'orders.ts#orders.patch("/:id")': ["HttpError > 404"],
      'orders.ts#orders.post("/")': ["HttpError > 404"],
      'orders.ts#orders.put("/:id")': ["HttpError > 404"],
    },
    gained: [
      "HttpError > 409",
      'orders.ts#orders.post("/")',
      'orders.ts#orders.put("/:id")',
      'orders.ts#orders.patch("/:id")',
    ],
  },
  Hono: {
    tools: ["hono", "zod"],
    files: {
      "stock.ts": `import { HTTPException } from "hono/http-exception";
        export async function reserve(item: string) { «→if (item === "tea") throw new HTTPException(409);» if (!item) throw new HTTPException(404); }`,
      "orders.ts": `import { Hono } from "hono";
        import { createMiddleware } from "hono/factory";
        import { HTTPException } from "hono/http-exception";
        import { z } from "zod";
        import { reserve } from "./stock.js";
        const staff = createMiddleware(async (c, next) => { if (!c.req.header("cookie")) throw new HTTPException(403); await next(); });
        export const app = new Hono()
          .get("/orders/:id", (c) => c.text(z.uuid().parse(c.req.param("id"))))
          .post("/orders/:id", staff, async (c) => { await reserve(c.req.param("id")); return c.text("ok"); });`,
    },
    locked: {
      'orders.ts#Hono.get("/orders/:id")': ["ZodError"],
      'orders.ts#Hono.post("/orders/:id")': ["HTTPException > 403", "HTTPException > 404", "hono > ?"],
    },
    gained: ["HTTPException > 409", 'orders.ts#Hono.post("/orders/:id")'],
  },
  tRPC: {
    tools: ["@trpc/server", "zod"],
    files: {
      "stock.ts": `import { TRPCError } from "@trpc/server";
        export async function reserve(item: string) {
          «→if (item === "tea") throw new TRPCError({ code: "CONFLICT" });»
          if (!item) throw new TRPCError({ code: "NOT_FOUND", message: "No such item" });
        }`,
      "orders.ts": `import { initTRPC, TRPCError } from "@trpc/server";
        import { z } from "zod";
        import { reserve } from "./stock.js";
        const t = initTRPC.context<{ user?: string }>().create();
        const authed = t.procedure.use(({ ctx, next }) => { if (!ctx.user) throw new TRPCError({ code: "UNAUTHORIZED" }); return next(); });
        export const appRouter = t.router({
          orders: t.router({
            list: t.procedure.query(() => { throw new TRPCError({ code: "CONFLICT" }); }),
            create: authed.input(z.string()).mutation(({ input }) => reserve(input)),
          }),
        });`,
    },
    locked: {
      "orders.ts#appRouter.orders.create": ['TRPCError > "NOT_FOUND"', 'TRPCError > "UNAUTHORIZED"'],
      "orders.ts#appRouter.orders.list": ['TRPCError > "CONFLICT"'],
      "orders.ts#authed": ['TRPCError > "UNAUTHORIZED"'],
    },
    gained: ['TRPCError > "CONFLICT"', "orders.ts#appRouter.orders.create"],
  },
  Next: {
    tools: installed("next", "react", "@types/react", "@types/node"),
    files: {
      "stock.ts": `export class Gone extends Error {}
        export class Conflict extends Error {}
        export async function reserve(item: string) { «→if (item === "tea") throw new Conflict();» if (!item) throw new Gone(); }`,
      "app/api/route.ts": `import { type NextRequest, NextResponse } from "next/server";
        import { reserve } from "../../stock";
        export async function POST(request: NextRequest) { await reserve(await request.text()); return NextResponse.json({}); }
        export const GET = () => NextResponse.json({});`,
      "app/actions.ts": `"use server";
        import { reserve } from "../stock";
        export async function order(form: FormData) { await reserve(String(form.get("item"))); }`,
      "app/page.tsx": `import { reserve } from "../stock";
        import { order } from "./actions";
        async function Shelf() { await reserve("tea"); return <p>Tea</p>; }
        export default function Page() { return <form action={order}><Shelf /></form>; }`,
    },
    locked: {
      "app/api/route.ts#POST": ["Body > ?", "Gone"],
      "app/page.tsx#Page.action": ["Gone"],
      "app/page.tsx#Shelf": ["Gone"],
    },
    gained: ["Conflict", "app/api/route.ts#POST", "app/page.tsx#Shelf", "app/page.tsx#Page.action"],
  },
};

const OPTIONS = {
  skipLibCheck: true,
  module: "preserve",
  moduleResolution: "bundler",
  experimentalDecorators: true,
  jsx: "react-jsx",
};

describe.each(USUAL_COMPILERS.map((compiler, i) => [compiler, i === 0] as const))(
  "%s, with strict: %s",
  (compiler, strict) => {
    test.each(Object.entries(APPS))("%s", (_, { tools, files, locked, gained: [label, ...entryPoints] }) => {
      const filesOf = (side: string) =>
        Object.fromEntries(Object.entries(files).map(([name, text]) => [name, text.replace(/«(.*?)→(.*?)»/g, side)]));
      const config = { "tsconfig.json": tsconfig({ ...OPTIONS, strict }) };
      const folder = userProject({ ...filesOf("$1"), ...config }, [`typescript=${compiler}`, ...tools]);
      expect(canfail(folder, ["init"])).toMatchObject({
        status: 0,
        stdout: expect.stringContaining("no baseline is needed"),
        stderr: "",
      });
      const lock = JSON.parse(readFileSync(join(folder, "canfail.lock.json"), "utf8"));
      expect([lock.throws, lock.origins]).toEqual([locked, {}]);
      expect(canfail(folder, ["check"])).toMatchObject({ status: 0, stderr: "" });

      writeFiles(folder, filesOf("$2"));
      expect(canfail(folder, ["check"])).toMatchObject({
        status: 1,
        stdout: expect.stringMatching(/^stock.ts:\S+ +lock\n/),
      });
      const found = json(folder, "check").findings.map(({ message, trace }: any) => [
        message.split(", which")[0],
        trace.at(-1).file,
      ]);
      expect(found).toEqual(entryPoints.map((name) => [`${name} can now throw ${label}`, "stock.ts"]));
    });
  },
);

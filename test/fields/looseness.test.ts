import assert from "node:assert/strict";
import { checkDictMethods } from "../../src/api";
import { addIn, APPLICATION, decorators, filled, NOT_STRICT, textAfter } from "../support/application";
import { add, assertSurvives, dictOf, project } from "../support/project";

describe("Without strictNullChecks", () => {
  it("null and unset are values of every field and member, and a blank first value says nothing", async () => {
    const { A, B } = await addIn(
      NOT_STRICT,
      `export class B { constructor(public at: Date, o: { n: number }) { this.n = o.n; } n: number; }
      export class A { b: B; stop: { at: Date }; owner = null; items = []; }`,
    );
    const blank = { b: new B(null, {}), stop: { at: null }, owner: "o", items: [1] };
    assertSurvives(filled(A, blank));
    assert.deepEqual(dictOf(A.fromDict({ b: null, stop: {} })), { b: null, stop: {}, owner: null, items: [] });
    assert.deepEqual(dictOf(new A()), { owner: null, items: [] });
    assert.throws(() => A.fromDict({ b: 1 }), /^TypeError: b: expected an object/);
  });

  it("classes are still told apart by what they declare", async () => {
    const { A, Van } = await addIn(
      NOT_STRICT,
      `export class Van { constructor(public load: number) {} }
      export class Bike { constructor(public gears: number) {} }
      export class A { constructor(public ride: Van | Bike) {} }`,
    );
    assertSurvives(new A(new Van(1)));
  });

  it("is the default of the TypeScript that the project names or has installed", async () => {
    const { strict, ...unsaid } = NOT_STRICT;
    for (const [files, isStrict] of [
      [{ "package.json": '{ "devDependencies": { "typescript": "~4.9.5" } }' }, strict],
      [{ "package.json": '{ "devDependencies": { "typescript": "^6.0.0" } }' }, true],
      [{ "node_modules/typescript/package.json": '{ "version": "5.4.2" }' }, strict],
    ]) {
      const { text } = await textAfter({ "main.ts": "export class A { at: Date; }", ...files }, unsaid);
      assert.equal(!text.includes("asNullable"), isStrict);
    }
  });
});

describe("Decorators", () => {
  const LIBRARIES = {
    ...decorators("typeorm", ["Column", "ManyToOne", "PrimaryGeneratedColumn"]),
    ...decorators("class-transformer", ["Expose", "Exclude", "Transform"]),
  };

  it("make a column nullable and a relation optional, also behind Partial", async () => {
    for (const constructor of ["", "constructor(init?: Partial<A>) { Object.assign(this, init); }"]) {
      const source = `import * as orm from "typeorm";
        export class Shelf { @orm.Column() label: string; }
        export class A {
          @orm.PrimaryGeneratedColumn() id: number;
          @orm.Column() title: string;
          @orm.Column("date", { nullable: true }) lentAt: Date;
          @orm.ManyToOne(() => Shelf) shelf: Shelf;
          ${constructor}
        }`;
      const { A } = await addIn(APPLICATION, { "main.ts": source, ...LIBRARIES });
      assertSurvives(filled(A, { title: "t", lentAt: null }));
      assertSurvives(filled(A, { id: 1, title: "t", lentAt: new Date(1), shelf: null }));
      assert.throws(() => A.fromDict({}), /title/);
    }
  });

  it("name keys, hide fields, and get a warning where they change a value", async () => {
    const source = `import { Exclude, Expose as Show, Transform } from "class-transformer";
      @Exclude()
      export class A { @Show({ name: "nick_name" }) nick: string; @Show() @Transform(String) n: number; pin: string; }`;
    const { A, warnings } = await addIn(APPLICATION, { "main.ts": source, ...LIBRARIES });
    assert.deepEqual(dictOf(filled(A, { nick: "a", n: 1, pin: "p" })), { nick_name: "a", n: 1 });
    assert.match(warnings, /A\.n has @Transform, which fromDict and toDict do not apply/);
  });

  const uninstalled = {
    '@mikro-orm/core Property({ serializedName: "b", nullable: true })': /asNullable\(dict\["b"\]/,
    "@mikro-orm/core Property({ hidden: true })": /return \{\s*n: this\.n,\s*\};/,
    "@nestjs/mongoose Prop()": /if \(dict\["a"\] !== undefined\)/,
    "@nestjs/mongoose Prop({ required: true })": /^ +result\.a = asString/m,
    "class-validator IsOptional()": /undefined\) result\.a = asNullable/,
    'json2typescript JsonProperty("b", String)': /asString\(dict\["b"\]/,
    'typedjson jsonMember({ name: "b" })': /asString\(dict\["b"\]/,
    "vue-property-decorator Prop()": /^ +result\.a = asString/m,
  };
  for (const [use, code] of Object.entries(uninstalled)) {
    it(`are read without their package: ${use}`, async () => {
      const [, from, name, call] = /(\S+) (\w+)(.*)/.exec(use);
      const { text } = await textAfter(
        `import { ${name} } from "${from}";\nexport class A { @${name}${call} a: string; n = 0; }`,
      );
      assert.match(text, code);
    });
  }
});

describe("Methods that were written under other defaults", () => {
  it("are not stale where the project turns out to be loose, or a field to have decorators", async () => {
    const { text } = await add("export class A { at!: Date; stop!: { n: number }; owner: null = null; pin = ''; }");
    const decorated = text
      .replace("at!", '@Column({ nullable: true }) @Expose({ name: "when" }) at!')
      .replace("pin =", "@Exclude() pin =");
    for (const [source, flags] of [
      [text.replace(": null =", " ="), NOT_STRICT],
      [decorated, APPLICATION],
    ]) {
      assert.deepEqual(await checkDictMethods(project(source, flags).file), []);
    }
  });
});

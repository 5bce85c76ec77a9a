import { expect, test } from "vitest";
import { decode } from "../../../server/engine/files/encoding/decode";

const CODE = ["export function show(/** ", " */ name: string): void {}\n"];

test.each([
  ["shift_jis", "表示する名前を指定します。", "955c8ea682b782e996bc914f82f08e7792e882b582dc82b78142"],
  ["shift_jis", "名前", "96bc914f"],
  ["shift_jis", "ユーザーのID", "8386815b8355815b82cc4944"],
  ["shift_jis", "幅と高さ", "959d82c68d8282b3"],
  ["shift_jis", "タイムアウト（秒）", "835e8343838083418345836781699562816a"],
  ["shift_jis", "再試行回数", "8dc48e8e8d7389f19094"],
  ["gbk", "要显示的名称。", "d2aacfd4cabeb5c4c3fbb3c6a1a3"],
  ["gbk", "名称", "c3fbb3c6"],
  ["gbk", "用户的编号", "d3c3bba7b5c4b1e0bac5"],
  ["gbk", "超时时间，单位为秒", "b3accab1cab1bce4a3acb5a5cebbceaac3eb"],
  ["gbk", "宽度和高度", "bfedb6c8bacdb8dfb6c8"],
  ["euc_kr", "표시할 이름입니다.", "c7a5bdc3c7d220c0ccb8a7c0d4b4cfb4d92e"],
  ["euc_kr", "이름", "c0ccb8a7"],
  ["euc_kr", "사용자 번호", "bbe7bfebc0da20b9f8c8a3"],
  ["euc_kr", "시간 제한(초)", "bdc3b0a320c1a6c7d128c3ca29"],
  ["cp1251", "Имя для показа.", "c8ecff20e4ebff20efeeeae0e7e02e"],
  ["cp1251", "Имя", "c8ecff"],
  ["cp1251", "Ширина и высота", "d8e8f0e8ede020e820e2fbf1eef2e0"],
  ["cp1251", "Время ожидания в секундах", "c2f0e5ecff20eee6e8e4e0ede8ff20e220f1e5eaf3ede4e0f5"],
  ["cp1251", "ТЕКСТ", "d2c5cad1d2"],
  ["big5", "要顯示的名稱。", "ad6ec5e3a5dcaabaa657bad9a143"],
  ["big5", "使用者的編號", "a8cfa5ceaaccaababd73b8b9"],
  ["euc_jp", "表示する名前を指定します。", "c9bdbca8a4b9a4ebccbec1b0a4f2bbd8c4eaa4b7a4dea4b9a1a3"],
  ["euc_jp", "ユーザーのID", "a5e6a1bca5b6a1bca4ce4944"],
  ["cp1252", "Chaleur à 5 €.", "4368616c65757220e0203520802e"],
  ["cp1252", "Größe der Straße", "4772f6df65206465722053747261df65"],
  ["cp1252", "Não é possível, ação", "4ee36f20e920706f7373ed76656c2c2061e7e36f"],
  ["cp1252", "“quoted” — dash", "9371756f7465649420972064617368"],
  ["cp1252", "Température désirée", "54656d70e97261747572652064e9736972e965"],
  ["cp1252", "©", "a9"],
  ["cp1252", "Hyvää päivää", "487976e4e42070e46976e4e4"],
  ["cp1252", "½°", "bdb0"],
  ["koi8_r", "Время ожидания в секундах", "f7d2c5cdd120cfd6c9c4c1cec9d120d720d3c5cbd5cec4c1c8"],
])("a comment in %s: %s", (_, text, hex) => {
  const bytes = Buffer.concat([Buffer.from(CODE[0]), Buffer.from(hex, "hex"), Buffer.from(CODE[1])]);
  expect(decode(bytes)).toBe(CODE.join(text));
});

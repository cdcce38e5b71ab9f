"""make install and make uninstall.  tools/check-install goes on to delete the sources."""
import shlex

from driver_support import CLASS, CLASS_USER, DriverCase
from support import BUILD, CC, TOP


class Installation(DriverCase):
    def make(self, target):
        self.assertSucceeds(self.execute(
            "make", "-C", BUILD, target, f"DESTDIR={self.folder}/stage", "prefix=/opt/kl1",
            env={"MAKEFLAGS": ""}))
        return self.folder / "stage/opt/kl1"

    def test_works_when_moved_and_called_through_a_link(self):
        prefix = self.make("install").rename(self.folder / "new place")
        (self.folder / "klic").symlink_to(prefix / "bin/kl1cc")
        self.write("a.kl1", CLASS_USER)
        self.write("answer.c", CLASS)
        result = self.execute("./klic", "-v", "a.kl1", "answer.c")
        self.assertSucceeds(result)
        for elsewhere in (TOP, BUILD):
            self.assertNotIn(f"{elsewhere}/", result.err)
        self.assertSucceeds(self.execute("./a.out"), "42\n")

        flags = self.execute("pkg-config", "--cflags", "--libs", "kl1cc",
                             env={"PKG_CONFIG_PATH": f"{prefix}/lib/pkgconfig"})
        self.assertSucceeds(self.execute("./klic", "-C", "a.kl1"))
        self.assertSucceeds(self.execute(*CC, "-o", "b", "a.c", "answer.c",
                                         *shlex.split(flags.out)))
        self.assertSucceeds(self.execute("./b"), "42\n")

        self.assertSucceeds(self.execute(*CC, "-std=c11", "-Wall", "-Wextra", "-Werror",
                                         "-fsyntax-only", f"-I{prefix}/include",
                                         *prefix.glob("include/**/*.h")))

    def test_uninstall_removes_ours_and_only_ours(self):
        prefix = self.make("install")
        for name in ("share/man/man1/kl1cc.1", "share/doc/kl1cc/docs/command.md",
                     "share/kl1cc/examples/dof.kl1", "libexec/kl1cc/dof",
                     "share/kl1cc/textmate/kl1.tmLanguage.json",
                     "share/vim/vimfiles/syntax/kl1.vim"):
            self.assertTrue((prefix / name).is_file(), name)
        (prefix / "bin/klic").unlink(missing_ok=True)
        real_klic = self.write(prefix / "bin/klic", "another program")
        self.make("uninstall")
        self.assertEqual([path for path in prefix.rglob("*")
                          if not path.is_dir() or "kl1" in path.name], [real_klic])

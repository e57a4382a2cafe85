"""What the command line writes never costs an input, another output or a file's owner."""
import os
import resource
import shutil
import signal
import subprocess

import tap
from tap import cli

DATA = tap.SOURCE / "tests/io/data"
KOREAN = tap.SOURCE / "data/samples/korean.platoon"
ELM = DATA / "elm-street.csv"


def assert_spared(path, *arguments):
    before = path.read_bytes()
    assert "is an input" in cli(*arguments, status=2).stderr
    assert path.read_bytes() == before


def copy(source, path):
    shutil.copyfile(source, path)
    return path


def no_command_replaces_a_table(folder):
    table = copy(DATA / "signals.csv", folder / "t.csv")
    for command in ("optimize", "evaluate", "convert", "simulate", "balance"):
        assert_spared(table, command, table, "-o", folder / "first.platoon", "-o", table)
    assert not (folder / "first.platoon").exists()


def no_option_replaces_an_input(folder):
    street, count = copy(ELM, folder / "s.csv"), copy(DATA / "count-utdf.csv", folder / "c.csv")
    police, model = copy(DATA / "police.csv", folder / "p.csv"), copy(ELM, folder / "s.lp")
    for option in ("--table", "--write-police-table"):
        assert_spared(street, "convert", street, option, street)
        assert_spared(street, "convert", ELM, "--add-period", f"PM={street}", option, street)
    for option in ("-o", "--table"):
        assert_spared(count, "counts", count, "--into", ELM, option, count)
        assert_spared(police, "convert", KOREAN, "--police-table", police, option, police)
    assert_spared(street, "counts", street, "--into", ELM, "-o", street)
    assert_spared(model, "optimize", model, "--write-model", model)
    cli("convert", ELM, "--table", folder / "t.xlsx")
    assert_spared(folder / "t.xlsx", "convert", folder / "t.xlsx", "-o", folder / "t.xlsx")


def other_names_of_an_input_are_refused_too(folder):
    table = copy(DATA / "signals.csv", folder / "t.csv")
    (folder / "inner/deep").mkdir(parents=True)
    (folder / "far").symlink_to("inner/deep")
    (folder / "soft.pdf").symlink_to("t.csv")
    os.link(table, folder / "hard.platoon")
    for name in ("./t.csv", "far/../../t.csv", "soft.pdf", "hard.platoon"):
        assert_spared(table, "convert", table, "-o", f"{folder}/{name}")


def a_file_goes_back_in_its_own_format(folder):
    street, table = copy(ELM, folder / "s.csv"), copy(DATA / "signals.csv", folder / "t.csv")
    project, police = copy(KOREAN, folder / "k.platoon"), folder / "p.csv"
    cli("counts", DATA / "count-utdf.csv", "--into", street, "-o", street)
    cli("convert", table, "--table", table)
    cli("convert", project, "-o", project, "--write-police-table", police)
    cli("convert", project, "--police-table", police, "--write-police-table", police)
    city = folder / "city.csv"
    city.write_bytes((DATA / "police.csv").read_bytes() +
                     b"9,Elsewhere,1,6,30,140,10,55,25,38,22,60,20,38,22\n")
    assert_spared(city, "convert", project, "--police-table", city, "--write-police-table", city)
    assert street.read_bytes() != ELM.read_bytes()
    assert "EBT Yellow" in table.read_text("utf-8")


def one_name_for_two_outputs(folder):
    (folder / "link.csv").symlink_to("new.csv")
    for option, name in (("--table", "new.csv"), ("-o", "./new.csv"), ("--table", "link.csv")):
        result = cli("convert", ELM, "-o", folder / "new.csv", option, f"{folder}/{name}", status=2)
        assert "named for two outputs" in result.stderr
    result = cli("counts", DATA / "count-utdf.csv", "--into", ELM, "-o", folder / "new.csv",
                 "--save-mapping", folder / "new.csv", status=2)
    assert "named for two outputs" in result.stderr
    assert not (folder / "new.csv").exists()


def repeated_options_write_every_file(folder):
    cli("convert", KOREAN, "--table", folder / "a.csv", "--table", folder / "b.xlsx",
        "--write-police-table", folder / "c.csv", "--write-police-table", folder / "d.csv")
    assert sorted(path.name for path in folder.iterdir()) == ["a.csv", "b.xlsx", "c.csv", "d.csv"]
    assert "only once" in cli("optimize", ELM, "--write-model", folder / "a.lp",
                              "--write-model", folder / "b.lp", status=2).stderr


def a_full_disk_gives_one_plain_message(folder):
    def run_out_of_room():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (3000, 3000))

    book = folder / "old.xlsx"
    book.write_text("old")
    for option in ("-o", "--table"):
        result = subprocess.run([tap.CLI, "convert", tap.STUDY, option, book], text=True,
                                capture_output=True, preexec_fn=run_out_of_room,
                                env={**os.environ, "TMPDIR": str(folder)})
        assert result.returncode == 2
        [line] = result.stderr.splitlines()
        assert line.endswith(f"Cannot make the workbook in “{folder}”: File too large")
        assert [path.read_text() for path in folder.iterdir()] == ["old"]


def the_owner_is_kept(folder):
    if os.geteuid() != 0:
        raise tap.Skip("only root can give a file away")
    project = copy(tap.STUDY, folder / "p.platoon")
    os.chown(project, 12345, 23456)
    cli("convert", ELM, "-o", project)
    assert "Elm St" in project.read_text("utf-8")
    assert (project.stat().st_uid, project.stat().st_gid) == (12345, 23456)


def a_hard_link_keeps_the_old_file(folder):
    project = copy(tap.STUDY, folder / "p.platoon")
    os.link(project, folder / "backup.platoon")
    cli("convert", ELM, "-o", project)
    assert "Elm St" in project.read_text("utf-8")
    assert (folder / "backup.platoon").read_bytes() == tap.STUDY.read_bytes()


tap.main([no_command_replaces_a_table, no_option_replaces_an_input,
          other_names_of_an_input_are_refused_too, a_file_goes_back_in_its_own_format,
          one_name_for_two_outputs, repeated_options_write_every_file,
          a_full_disk_gives_one_plain_message, the_owner_is_kept, a_hard_link_keeps_the_old_file])

import dataclasses
import pickle

import pytest

import keytwist

# A language that no built-in model knows: English under other letters.
FOREIGN = str.maketrans("abcdefghijklmnopqrstuvwxyz", "qwertyuiopasdfghjklzxcvbnm")


def test_a_trained_model_reads_its_language(prose, tmp_path):
    foreign = prose.lower().translate(FOREIGN)
    model = keytwist.train(prose=foreign, name="qwerty")
    assert (model.alphabet, pickle.loads(pickle.dumps(model))) == ("ABCDEFGHIJKLMNOPQRSTUVWXYZ", model)
    secret = keytwist.encrypt(foreign[:200], "TIDE")
    report = keytwist.crack(secret, model=model, cipher="vigenere")
    assert (report.best.language, report.best.plaintext) == ("qwerty", foreign[:200])
    model.save(tmp_path / "qwerty.ktm")
    assert keytwist.crack(secret, model=tmp_path / "qwerty.ktm", cipher="vigenere") == report
    study = keytwist.experiment(prose=foreign, model=model, method="shifts", lengths=200, texts=1, keys=1)
    assert "Model qwerty: success" in study.figures["domain-size.svg"]


def test_files_give_what_their_text_does(prose, tmp_path):
    (tmp_path / "corpus").mkdir()
    (tmp_path / "corpus/ferry.txt").write_text(prose, "utf-16", newline="\r\n")
    (tmp_path / "keys.txt").write_text("zebra\nquoin\n", "utf-8-sig", newline="\r\n")
    model = keytwist.train(tmp_path / "corpus", keys=tmp_path / "keys.txt")
    assert model == keytwist.train(prose=prose, keys=["zebra", "quoin"]) != keytwist.train(prose=prose)


@pytest.mark.parametrize("limit", ["contexts", "words", "word_pairs", "typed"])
def test_each_limit_makes_the_model_smaller(prose, limit):
    assert len(keytwist.train(prose=prose * 5, **{limit: 1}).data) < len(keytwist.train(prose=prose * 5).data)


def test_a_file_is_not_replaced_unasked(prose, tmp_path):
    model, path = keytwist.train(prose=prose), tmp_path / "model.ktm"
    path.write_text("mine")
    with pytest.raises(FileExistsError, match="force=True"):
        model.save(path)
    assert path.read_text() == "mine"
    model.save(path, force=True)
    assert path.read_bytes() == model.data


def test_a_save_that_fails_leaves_the_old_file(prose, tmp_path):
    path = tmp_path / "model.ktm"
    path.write_text("mine")
    unwritable = dataclasses.replace(keytwist.train(prose=prose), data=None)
    with pytest.raises(TypeError):
        unwritable.save(path, force=True)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["mine"]


def test_bad_input_is_named(prose):
    with pytest.raises(ValueError, match="at least 500"):
        keytwist.train(prose="Too short.")
    with pytest.raises(ValueError, match="exactly one"):
        keytwist.train()
    with pytest.raises(ValueError, match="words"):
        keytwist.train(prose=prose, words=-1)
    with pytest.raises(TypeError, match="unknown option 'output'"):
        keytwist.train(prose=prose, output="model.ktm")

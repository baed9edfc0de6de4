//! The page's files, compiled in.

use axum::Router;
use axum::http::header;
use axum::routing::get;

macro_rules! embed {
    ($($media_type:literal: $($path:literal),+;)+) => {
        [$($((concat!("/", $path), $media_type, include_str!(concat!("../page/", $path))),)+)+]
    };
}

pub fn routes() -> Router {
    let files = embed! {
        "image/svg+xml": "icon.svg";
        "text/css; charset=utf-8": "styles/base.css", "styles/solving.css", "styles/evidence.css";
        "text/plain; charset=utf-8":
            "examples/romeo.txt", "examples/overlooked.txt", "examples/kryptos.txt", "examples/lighthouse.txt",
            "examples/short.txt", "examples/xor.txt", "examples/flag.txt", "examples/layers.txt", "examples/poem.txt";
        "text/javascript; charset=utf-8":
            "scripts/address.js", "scripts/alphabets.js", "scripts/answer.js", "scripts/bytes.js", "scripts/chart.js",
            "scripts/columns.js", "scripts/dom.js", "scripts/doubts.js", "scripts/drafts.js", "scripts/editing.js",
            "scripts/edits.js", "scripts/engine.js", "scripts/evidence.js", "scripts/examples.js", "scripts/files.js",
            "scripts/glyphs.js", "scripts/hand.js", "scripts/jobs.js", "scripts/key-editor.js", "scripts/key.js",
            "scripts/link.js", "scripts/main.js", "scripts/memory.js", "scripts/methods.js", "scripts/names.js",
            "scripts/output.js", "scripts/pairs.js", "scripts/plaintext.js", "scripts/readings.js",
            "scripts/repeats.js", "scripts/save.js", "scripts/schedules.js", "scripts/search.js", "scripts/settings.js",
            "scripts/sheets.js", "scripts/source.js", "scripts/store.js", "scripts/summary.js", "scripts/tasks.js",
            "scripts/transport.js", "scripts/undo.js", "scripts/unlocked.js", "scripts/unsolved.js",
            "scripts/wording.js", "scripts/working.js";
    };
    let index = ("/", "text/html; charset=utf-8", include_str!("../page/index.html"));
    files.into_iter().chain([index]).fold(Router::new(), |router, (path, media_type, content)| {
        router.route(path, get(async move || ([(header::CONTENT_TYPE, media_type)], content)))
    })
}

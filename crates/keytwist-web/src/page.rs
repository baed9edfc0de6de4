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
            "scripts/main.js", "scripts/engine.js", "scripts/dom.js", "scripts/jobs.js", "scripts/source.js",
            "scripts/settings.js", "scripts/answer.js", "scripts/summary.js", "scripts/key-editor.js",
            "scripts/plaintext.js", "scripts/evidence.js", "scripts/chart.js", "scripts/columns.js",
            "scripts/repeats.js", "scripts/save.js", "scripts/wording.js", "scripts/bytes.js",
            "scripts/fixed-reading.js", "scripts/transport.js", "scripts/edits.js", "scripts/examples.js",
            "scripts/link.js", "scripts/memory.js", "scripts/output.js", "scripts/pairs.js", "scripts/unsolved.js",
            "scripts/methods.js", "scripts/schedules.js";
    };
    let index = ("/", "text/html; charset=utf-8", include_str!("../page/index.html"));
    files.into_iter().chain([index]).fold(Router::new(), |router, (path, media_type, content)| {
        router.route(path, get(async move || ([(header::CONTENT_TYPE, media_type)], content)))
    })
}

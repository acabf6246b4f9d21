//! Runs rust-analyzer on a crate of one file, and speaks the language server protocol to it.

use std::fs::write;
use std::io::{BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use predgen_tests::workspace;
use serde_json::{Value, json};
use tempfile::TempDir;

/// The longest silence. The server builds the macro before it answers.
const PATIENCE: Duration = Duration::from_secs(600);

/// The codes of the errors after which the protocol asks a client to try again.
const CANCELLED: [i64; 2] = [-32801, -32802];

pub struct Server {
    process: Child,
    messages: Receiver<Value>,
    requests: u64,
    /// The address of the crate's file.
    pub uri: String,
    _folder: TempDir,
}

impl Server {
    /// Returns once the server has loaded a crate that holds `source`.
    pub fn start(source: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let root = folder.path().canonicalize().unwrap();
        let manifest = format!(
            "[package]\nname = 'edited'\nedition = '2021'\n[lib]\npath = 'lib.rs'\n\
             [dependencies]\npredgen-runtime.path = '{}'",
            workspace().join("runtime").canonicalize().unwrap().display()
        );
        write(root.join("Cargo.toml"), manifest).unwrap();
        write(root.join("lib.rs"), source).unwrap();

        let mut process = Command::new("rust-analyzer")
            .current_dir(&root)
            .env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("outside"))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .expect("rust-analyzer is installed");
        let mut output = BufReader::new(process.stdout.take().unwrap());
        let (sender, messages) = channel();
        std::thread::spawn(move || {
            std::iter::from_fn(|| read_message(&mut output)).try_for_each(|one| sender.send(one))
        });

        let root = format!("file://{}", root.display());
        let uri = format!("{root}/lib.rs");
        let mut server = Self { process, messages, requests: 0, uri, _folder: folder };
        let settings = json!({
            "rootUri": root,
            "capabilities": {
                "workspace": { "workspaceEdit": { "documentChanges": true } },
                "experimental": { "serverStatusNotification": true },
            },
            "initializationOptions": {
                "checkOnSave": false,
                "cachePriming": { "enable": false },
                "diagnostics": { "experimental": { "enable": true } },
            },
        });
        server.request("initialize", &settings).unwrap();
        server.send(json!({ "method": "initialized", "params": {} }));
        server.wait_for(|message| message["params"]["quiescent"] == true);
        server
    }

    /// The result of the request, or the message of its error.
    pub fn request(&mut self, method: &str, parameters: &Value) -> Result<Value, String> {
        loop {
            self.requests += 1;
            let id = self.requests;
            self.send(json!({ "id": id, "method": method, "params": parameters }));
            let reply = self.wait_for(|message| message["id"] == id && message["method"].is_null());
            match reply["error"]["code"].as_i64() {
                None => return Ok(reply["result"].clone()),
                Some(code) if CANCELLED.contains(&code) => {}
                Some(_) => return Err(reply["error"]["message"].to_string()),
            }
        }
    }

    fn send(&mut self, mut message: Value) {
        message["jsonrpc"] = "2.0".into();
        let (input, text) = (self.process.stdin.as_mut().unwrap(), message.to_string());
        write!(input, "Content-Length: {}\r\n\r\n{text}", text.len()).unwrap();
    }

    fn wait_for(&self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        let next = || self.messages.recv_timeout(PATIENCE).expect("rust-analyzer answers");
        std::iter::repeat_with(next).find(is_wanted).unwrap()
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

/// Returns `None` once the server has closed its output.
fn read_message(output: &mut BufReader<impl Read>) -> Option<Value> {
    let headers: Vec<String> =
        output.lines().map_while(Result::ok).take_while(|line| !line.is_empty()).collect();
    let length = headers.iter().find_map(|header| header.strip_prefix("Content-Length: "))?;
    let mut text = vec![0; length.parse().unwrap()];
    output.read_exact(&mut text).ok()?;
    Some(serde_json::from_slice(&text).unwrap())
}

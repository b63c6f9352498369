//! Writes diagrams through a style file in QGRAF's format.
//!
//! A [`Style`] is the parsed file. Compiling it for a process gives a [`Template`], in which every
//! function of the model is looked up, so that no fault is left to show during a search. A
//! [`Printer`] writes one document from the template.
//!
//! ```
//! use diagram::{Diagram, Graph, Legs};
//! use notation::style::Style;
//!
//! let style: Style = "<prologue>
//! <diagram>
//! <diagram_index>: <symmetry_factor><propagator_loop> D(<momentum>)<end>
//! <epilogue>
//! <exit>"
//!     .parse()?;
//! let bubble = Graph::new(2, vec![[0, 1]; 2], vec![0, 1])?;
//!
//! let mut printer = style.compile(None)?.printer();
//! let mut text = Vec::new();
//! printer.prologue(&mut text);
//! printer.write(&Diagram::of(&bubble, Legs::Labelled), &mut text)?;
//! printer.epilogue(&mut text);
//! assert_eq!(text, b"1: 1/2 D(-k1+p1) D(k1)\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! In a parallel search, each thread writes its diagrams with a [`Renderer`]. It cannot know how
//! many diagrams come before its own, so its [`Batch`] has holes, which the printer fills in order.

mod batch;
mod buffer;
mod compile;
mod error;
mod flows;
mod frame;
mod function;
mod keyword;
mod layout;
mod memo;
mod outline;
mod parse;
mod phrase;
mod printer;
mod program;
mod renderer;
mod rows;
mod state;
mod template;

pub use self::batch::Batch;
pub use self::error::StyleError;
pub use self::parse::Style;
pub use self::printer::Printer;
pub use self::renderer::Renderer;
pub use self::template::Template;

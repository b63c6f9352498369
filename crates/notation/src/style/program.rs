//! The diagram section with its loops unrolled, for all graphs of one shape.
//!
//! The valences of the vertices fix how often each loop runs. So most `<back>`s can be carried out
//! beforehand, and what is left is a row of phrases. At a vertex with three slots,
//!
//! ```text
//! V(<ray_loop><field>,<end><back>)    becomes    V(<field>,    <field>,    <field>)
//! ```

use std::mem::{Discriminant, discriminant};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::compile::{Action, Step};
use super::keyword::{Count, Loop, Property, Side};
use super::memo::Address;
use super::phrase::{Item, Scene, Word};
use super::rows::{PlaceMasks, Rows};

/// The programs are made anew when they have this many parts in all, which bounds their memory.
const MAX_PARTS: usize = 100_000;

#[derive(Debug, Default)]
pub struct Program {
    /// It tells this program from all others since the last [`Programs::clear`].
    pub number: u32,
    pub instructions: Vec<Instruction>,
    /// The words of each phrase, by its column in the memo.
    pub phrases: Vec<Vec<Word>>,
    pub masks: PlaceMasks,
}

impl Program {
    /// The length of its rows in the memo. Even a row of no phrases takes room, so that a full memo
    /// bounds the number of rows.
    #[inline]
    pub fn columns(&self) -> usize {
        self.phrases.len().max(1)
    }
}

#[derive(Debug)]
pub enum Instruction {
    /// Phrases, each with the item that it is about.
    Write(Vec<Address>, Vec<Item>),
    Act(Action),
}

/// The programs for the shapes that were met.
#[derive(Clone, Debug, Default)]
pub struct Programs {
    by_shape: FxHashMap<Vec<usize>, Arc<Program>>,
    shape: Vec<usize>,
    parts: usize,
}

impl Programs {
    pub fn is_full(&self) -> bool {
        self.parts > MAX_PARTS
    }

    pub fn clear(&mut self) {
        self.by_shape.clear();
        self.parts = 0;
    }

    /// The program for the scene's layout.
    pub fn get(&mut self, steps: &[Step], scene: Scene) -> Arc<Program> {
        self.shape.clear();
        self.shape.extend(scene.layout.shape());
        if let Some(program) = self.by_shape.get(&self.shape) {
            return Arc::clone(program);
        }
        let mut unroller = Unroller {
            scene,
            program: Program { number: self.by_shape.len() as u32, ..Program::default() },
            columns: FxHashMap::default(),
            words: Vec::new(),
            item: None,
            parts: self.shape.len(),
        };
        unroller.unroll(steps, Item::Diagram);
        unroller.end_phrase();
        self.parts += unroller.parts;
        let program = Arc::new(unroller.program);
        self.by_shape.insert(self.shape.clone(), Arc::clone(&program));
        program
    }
}

struct Unroller<'a> {
    scene: Scene<'a>,
    program: Program,
    /// A propagator shares its row with a ray, so the same words are a phrase for each.
    columns: FxHashMap<(Vec<Word>, Discriminant<Item>), usize>,
    /// The phrase that is not ended yet, and its item once it has a word other than text.
    words: Vec<Word>,
    item: Option<Item>,
    parts: usize,
}

impl Unroller<'_> {
    fn unroll(&mut self, steps: &[Step], item: Item) {
        self.parts += steps.len();
        for step in steps {
            match step {
                Step::Word(word) if is_constant(word, item) => {
                    let mut text = Vec::new();
                    self.scene.write(std::slice::from_ref(word), item, &mut text);
                    self.add_text(&String::from_utf8_lossy(&text));
                }
                Step::Word(word) => {
                    if self.item.is_some_and(|current| current != item) {
                        self.end_phrase();
                    }
                    self.item = Some(item);
                    self.program.masks.add(word, item);
                    self.words.push(word.clone());
                }
                Step::Action(Action::Back) if self.delete_character() => {}
                Step::Action(action) => {
                    self.end_phrase();
                    self.program.instructions.push(Instruction::Act(*action));
                }
                Step::Loop(over, body) => {
                    self.items(*over, item).into_iter().for_each(|item| self.unroll(body, item));
                }
            }
        }
    }

    fn items(&self, over: Loop, outer: Item) -> Vec<Item> {
        let layout = self.scene.layout;
        let incoming = layout.count(Count::IncomingLegs);
        match (over, outer) {
            (Loop::Incoming, _) => (0..incoming).map(Item::Leg).collect(),
            (Loop::Outgoing, _) => (incoming..layout.legs.len()).map(Item::Leg).collect(),
            (Loop::Propagators, _) => (0..layout.edges.len()).map(Item::Propagator).collect(),
            (Loop::Vertices, _) => (0..layout.count(Count::Vertices)).map(Item::Vertex).collect(),
            (Loop::Rays, Item::Vertex(vertex)) => {
                (0..layout.slots(vertex).len()).map(|ray| Item::Ray(vertex, ray)).collect()
            }
            // The parser admits no such loop.
            (Loop::Rays | Loop::Commands | Loop::CommandLines, _) => Vec::new(),
        }
    }

    fn add_text(&mut self, text: &str) {
        match self.words.last_mut() {
            Some(Word::Text(before)) => before.push_str(text),
            _ => self.words.push(Word::Text(text.to_owned())),
        }
    }

    /// Deletes the last character, if it is known already.
    fn delete_character(&mut self) -> bool {
        match self.words.last_mut() {
            Some(Word::Text(text)) => text.pop().is_some(),
            _ => false,
        }
    }

    fn end_phrase(&mut self) {
        let item = self.item.take().unwrap_or(Item::Diagram);
        if self.words.is_empty() {
            return;
        }
        let Program { instructions, phrases, .. } = &mut self.program;
        let phrase = (std::mem::take(&mut self.words), discriminant(&item));
        let column = *self.columns.entry(phrase).or_insert_with_key(|(words, _)| {
            phrases.push(words.clone());
            phrases.len() - 1
        });
        let address = Address { position: Rows::position(self.scene.layout, item), column };
        if let Some(Instruction::Write(addresses, items)) = instructions.last_mut() {
            addresses.push(address);
            items.push(item);
        } else {
            instructions.push(Instruction::Write(vec![address], vec![item]));
        }
    }
}

/// Whether a word has the same text at this item in every diagram of one shape and process.
fn is_constant(word: &Word, item: Item) -> bool {
    use Property::{RayIndex, VertexDegree, VertexIndex};
    match (word, item) {
        (Word::Text(_) | Word::Count(_), _) => true,
        (Word::VertexFunction(..), _) => false,
        (Word::Line(VertexIndex | VertexDegree | RayIndex, side), _) => {
            *side == Side::Near && matches!(item, Item::Vertex(_) | Item::Ray(..))
        }
        (Word::Line(..) | Word::FieldFunction(..), _) => matches!(item, Item::Leg(_)),
    }
}

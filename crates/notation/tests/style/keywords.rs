//! Each keyword against its definition in docs/qgraf.md, worked out from the diagram's record.

use feynman::{
    Assignment, Diagram, FieldId, Generator, Graph, HalfEdge, Legs, Model, Momentum,
    MomentumSymbol, Process, Request, Size,
};
use itertools::Itertools;

use crate::{diagrams, print, request, template};

const OF_LEGS: &str = "<field> <dual-field> <field_index> <momentum> <dual-momentum> <field_sign> \
    <field_type> <vertex_index> <vertex_degree> <ray_index> <leg_index> [m] [Q] [dual-Q] [rule]";
const OF_EDGES: &str = "<field> <dual-field> <field_index> <dual-field_index> <momentum> \
    <dual-momentum> <field_sign> <field_type> <propagator_index> <vertex_index> <vertex_degree> \
    <ray_index> <dual-vertex_index> <dual-vertex_degree> <dual-ray_index> [m] [Q] [dual-Q] [rule] \
    [dual-rule]";

/// A slot, or a leg as it is typed.
struct Line {
    field: FieldId,
    momentum: Momentum,
    half_edge: HalfEdge,
}

struct Record<'a> {
    diagram: &'a Diagram,
    assignment: &'a Assignment,
    model: &'a Model,
    incoming: usize,
}

impl<'a> Record<'a> {
    fn of(diagram: &'a Diagram) -> Self {
        let assignment = diagram.assignment().unwrap();
        let process = assignment.process();
        Self { diagram, assignment, model: process.model(), incoming: process.incoming().len() }
    }

    /// The vertex and the ray of the half-edge with this number.
    fn place(&self, number: i32) -> (usize, usize) {
        let ray = |slots: &[HalfEdge]| slots.iter().position(|slot| slot.number() == number);
        self.assignment.slots().enumerate().find_map(|(v, slots)| Some((v, ray(slots)?))).unwrap()
    }

    fn slot(&self, number: i32) -> Line {
        let (vertex, ray) = self.place(number);
        let half_edge = self.assignment.slots().nth(vertex).unwrap()[ray];
        let field = self.model.vertices()[self.assignment.interactions()[vertex]].slots()[ray];
        let (momentum, flows_in) = match (half_edge.leg(), half_edge.edge_and_end()) {
            (Some(leg), _) => {
                (MomentumSymbol::of_leg(leg, self.incoming).into(), leg < self.incoming)
            }
            (_, ends) => (self.diagram.momenta()[ends.unwrap().0].clone(), number % 2 == 1),
        };
        Line { field, momentum: if flows_in { momentum } else { -momentum }, half_edge }
    }

    fn leg(&self, leg: usize) -> Line {
        let field = self.assignment.process().leg_fields()[leg];
        let momentum = MomentumSymbol::of_leg(leg, self.incoming).into();
        Line { field, momentum, ..self.slot(!(leg as i32)) }
    }

    fn propagator(&self, edge: usize) -> Line {
        let second = self.slot(2 * edge as i32 + 1);
        if self.model.field(second.field).is_particle() {
            second
        } else {
            self.slot(2 * edge as i32)
        }
    }

    fn field_index(&self, half_edge: HalfEdge) -> i32 {
        match (half_edge.leg(), half_edge.edge_and_end()) {
            (Some(leg), _) if leg < self.incoming => 1 - 2 * (leg as i32 + 1),
            (Some(leg), _) => -2 * (leg - self.incoming + 1) as i32,
            (_, ends) => {
                let edge = ends.unwrap().0;
                2 * (edge as i32 + 1) - i32::from(self.propagator(edge).half_edge == half_edge)
            }
        }
    }

    fn value(&self, keyword: &str, line: &Line) -> String {
        let (number, field) = (line.half_edge.number(), self.model.field(line.field));
        let (vertex, ray) = self.place(number);
        let kind = &self.model.vertices()[self.assignment.interactions()[vertex]];
        match keyword {
            "<field>" => field.name().to_owned(),
            "<field_index>" => self.field_index(line.half_edge).to_string(),
            "<momentum>" => line.momentum.to_string(),
            "<dual-momentum>" => (-&line.momentum).to_string(),
            "<field_sign>" => if field.is_fermion() { "-" } else { "+" }.to_owned(),
            "<field_type>" if number >= 0 => "3".to_owned(),
            "<field_type>" => (1 + usize::from(!number >= self.incoming as i32)).to_string(),
            "<propagator_index>" if number >= 0 => (number / 2 + 1).to_string(),
            "<propagator_index>" => self.value("<field_index>", line),
            "<vertex_index>" => (vertex + 1).to_string(),
            "<vertex_degree>" => kind.slots().len().to_string(),
            "<ray_index>" => (ray + 1).to_string(),
            "<leg_index>" => (-number).to_string(),
            "[m]" | "[Q]" => field.function(&keyword[1..2]).unwrap().to_owned(),
            "[rule]" => kind.function("rule").unwrap().to_owned(),
            "<dual-field>" => self.model.field(field.conjugate()).name().to_owned(),
            "[dual-Q]" => self.model.field(field.conjugate()).function("Q").unwrap().to_owned(),
            "[dual-rule]" if number < 0 => String::new(),
            _ if number < 0 => "0".to_owned(),
            _ => self.value(&keyword.replace("dual-", ""), &self.slot(number ^ 1)),
        }
    }

    /// What a loop runs over.
    fn lines(&self, over: &str) -> Vec<Line> {
        let legs = self.assignment.process().leg_fields().len();
        match over {
            "<in_loop>" => (0..self.incoming).map(|leg| self.leg(leg)).collect(),
            "<out_loop>" => (self.incoming..legs).map(|leg| self.leg(leg)).collect(),
            "<propagator_loop>" => {
                (0..self.assignment.fields().len()).map(|edge| self.propagator(edge)).collect()
            }
            _ => self.assignment.slots().flatten().map(|slot| self.slot(slot.number())).collect(),
        }
    }
}

/// The text of a line is reused for as long as nothing changes that the style writes. So each
/// keyword is tried alone, where the most is reused, and then with all the others.
fn check_line_keywords(request: &Request) {
    let all = diagrams(request);
    for (over, keywords) in [
        ("<in_loop>", OF_LEGS),
        ("<out_loop>", OF_LEGS),
        ("<propagator_loop>", OF_EDGES),
        ("<vertex_loop><ray_loop>", OF_EDGES),
    ] {
        for body in keywords.split(' ').chain([keywords]) {
            let ends = "<end>".repeat(over.matches('<').count());
            let text = print(&template(&format!("{over}{body};{ends}"), request.process()), &all);
            for (found, diagram) in text.lines().zip_eq(&all) {
                let record = Record::of(diagram);
                let line = |line| body.split(' ').map(|k| record.value(k, &line)).join(" ") + ";";
                let expected: String = record.lines(over).into_iter().map(line).collect();
                assert_eq!(found, expected, "{over}{body} of {diagram}");
            }
        }
    }
}

#[test]
fn keywords_of_lines_follow_the_record() {
    check_line_keywords(&request(&["e", "A"], &["e", "A"], Size::Loops(0)));
    check_line_keywords(&request(&["n", "A"], &["n", "A"], Size::Loops(1)));
    check_line_keywords(&request(&["W"], &["W", "A", "A", "A"], Size::Loops(0)));
    check_line_keywords(&request(&[], &[], Size::Loops(3)));
}

#[test]
fn the_same_words_in_two_loops_do_not_share_their_text() {
    let request = request(&["e"], &["e"], Size::Loops(1));
    let all = diagrams(&request);
    let text = |section: &str| print(&template(section, request.process()), &all);
    let edges = "<propagator_loop><field_index>,<end>";
    let rays = "<vertex_loop><ray_loop><field_index>,<end><end>";
    let (first, second) = (text(edges), text(rays));
    let joined = first.lines().zip(second.lines()).map(|(a, b)| format!("{a}{b}\n"));
    assert_eq!(text(&format!("{edges}{rays}")), joined.collect::<String>());
}

#[test]
fn momenta_are_right_when_the_legs_are_too_many_for_a_set_of_bits() {
    let model: Model =
        format!("[a, a, +] [b, b, +] [b, a, a] [b{}]", ", a".repeat(32)).parse().unwrap();
    let process = Process::new(model, ["a"; 17], ["a"; 17]).unwrap();
    let size = Size::Vertices(vec![(3, 1), (33, 1)]);
    let request = Request::builder(size).process(process).build().unwrap();
    let all = diagrams(&request);
    let text = print(&template("<propagator_loop><momentum>;<end>", request.process()), &all);
    let expected = all.iter().map(|diagram| format!("{};", diagram.momenta().iter().join(";")));
    assert_eq!(text.lines().collect_vec(), expected.collect_vec());
}

/// Topologies of one shape share their text, as far as the momenta of up to 15 loops tell them apart.
#[test]
fn momenta_are_right_from_one_topology_to_the_next() {
    for (legs, loops) in [(4, 4), (2, 15), (2, 16), (4, 17)] {
        let request = Request::builder(Size::Loops(loops)).legs(legs).build().unwrap();
        let all = Generator::new(&request).diagrams().unwrap().take(3000).collect_vec();
        let text = print(&template("<propagator_loop><momentum>;<end>", None), &all);
        for (line, diagram) in text.lines().zip_eq(&all) {
            assert_eq!(line, format!("{};", diagram.momenta().iter().join(";")), "{diagram}");
        }
    }
}

#[test]
fn keywords_of_diagrams_and_vertices_follow_the_record() {
    let request = request(&["e", "ebar"], &["A"], Size::LoopRange(0..=1));
    let section = "<diagram_index> <sign><minus> <symmetry_factor> <symmetry_number> <loops> <legs> \
        <legs_in> <legs_out> <propagators> <vertices> [title] \
        <in_loop><in_index><end> <out_loop><out_index><end> \
        <vertex_loop><vertex_index>:<vertex_degree>:[rule]:<loops>,<end>";
    let all = diagrams(&request);
    let text = print(&template(section, request.process()), &all);
    for (index, (found, diagram)) in (1..).zip(text.lines().zip_eq(&all)) {
        let (graph, record) = (diagram.graph(), Record::of(diagram));
        let loops = graph.loop_count();
        let vertices = record.assignment.interactions().iter().zip(1..).map(|(&kind, number)| {
            let kind = &record.model.vertices()[kind];
            format!("{number}:{}:{}:{loops},", kind.slots().len(), kind.function("rule").unwrap())
        });
        let expected = format!(
            "{index} {} {} {} {loops} 3 2 1 {} {} a 'toy' 12 1 {}",
            if diagram.sign() < 0 { "--" } else { "+" },
            diagram.weight(),
            diagram.symmetry_factor(),
            graph.edges().len(),
            graph.vertex_count(),
            vertices.format("")
        );
        assert_eq!(found, expected);
    }
    assert!(text.contains("--") && text.contains("1/2"));
}

/// One-loop vacuum polarization: a fermion loop, so the sign is −1, and each vertex's momenta add up
/// to zero or to p1 − q1.
#[test]
fn the_shipped_style_writes_the_photon_self_energy() {
    let process = Process::new(Model::builtin("qed").unwrap(), ["A"], ["A"]).unwrap();
    let request = Request::builder(Size::Loops(1)).process(process).build().unwrap();
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../data/styles/amplitude.sty");
    let template = notation::style::Style::read(path).unwrap().compile(request.process()).unwrap();
    let expected = format!(
        "* Made by rcfeyn-{}\n* in = A;\n* out =\n*  A;\n\n\
         Local d1 = -1\n  *incoming(A,-1,p1)\n  *outgoing(A,-2,q1)\n  \
         *line(e,1,2,-k1+p1)\n  *line(e,3,4,-k1)\n  \
         *vertex(ebar(2,k1-p1),e(3,-k1),A(-1,p1))\n  *vertex(ebar(4,k1),e(1,-k1+p1),A(-2,-q1))\n;\n\
         #define DIAGRAMS \"1\"\n",
        env!("CARGO_PKG_VERSION")
    );
    assert_eq!(
        print(&template.with_commands(["in = A;", "out =\n A;"]), &diagrams(&request)),
        expected
    );
}

#[test]
fn a_scalar_graph_has_one_field_and_only_incoming_legs() {
    let section = "<sign><symmetry_factor> <loops> <legs_in> <legs_out>\
        <in_loop> <field>(<field_index>,<momentum>)@<vertex_index><end><out_loop>?<end>\
        <vertex_loop> V(<ray_loop><field_index>:<momentum>,<end><back>)<end>";
    let of = |vertices, edges: &[[usize; 2]], legs: &[usize], labelling| {
        let graph = Graph::new(vertices, edges.to_vec(), legs.to_vec()).unwrap();
        Diagram::of(&graph, labelling)
    };
    let all = [
        of(2, &[[0, 1]; 2], &[0, 1, 1, 0], Legs::Labelled),
        of(2, &[[0, 1]; 2], &[0, 1, 1, 0], Legs::Unlabelled),
        of(2, &[[0, 0], [1, 1]], &[], Legs::Labelled),
        of(0, &[], &[], Legs::Labelled),
    ];
    let expected = [
        "+1/2 1 4 0 phi(-1,p1)@1 phi(-3,p2)@2 phi(-5,p3)@2 phi(-7,p4)@1 \
         V(-1:p1,-7:p4,2:k1-p1-p4,4:-k1) V(-3:p2,-5:p3,1:-k1+p1+p4,3:k1)",
        "+1/16 1 4 0 phi(-1,p1)@1 phi(-3,p2)@1 phi(-5,p3)@2 phi(-7,p4)@2 \
         V(-1:p1,-3:p2,2:k1-p1-p2,4:-k1) V(-5:p3,-7:p4,1:-k1+p1+p2,3:k1)",
        "+1/8 2 0 0 V(2:-k1,1:k1) V(4:-k2,3:k2)",
        "+1 0 0 0",
    ];
    assert_eq!(print(&template(section, None), &all).lines().collect_vec(), expected);
}

/// A vertex with n self-loops has s = 2ⁿ n!.
#[test]
fn a_symmetry_factor_may_exceed_a_machine_word() {
    let flower = Diagram::of(&Graph::new(1, vec![[0, 0]; 20], vec![]).unwrap(), Legs::Labelled);
    let factor = (1..=20_u128).product::<u128>() << 20;
    let text = print(&template("<symmetry_factor> <symmetry_number>", None), &[flower]);
    assert_eq!(text, format!("1/{factor} {factor}\n"));
}

//! The crate as a program other than `lrn` uses it.

use std::io::{self, Write};

use lrn_driver::{Options, Problem};
use lrn_report::{Details, Error, Format, Open, Order, PairRecord, PointsRecord, Report, Table};

fn pair(c1: i32, c2: i32) -> PairRecord {
    let answer = Problem::new(c1, c2).unwrap().solve(&Options::default());
    PairRecord::of(&answer.unwrap(), Details::default())
}

fn table() -> Table {
    Table::new("C1*x^2 + C2 = y^n", "x >= 1", "of this test")
}

fn written(format: Format, table: Table, records: &[PairRecord]) -> String {
    let mut bytes = Vec::new();
    let mut report = Report::table(format, table, &mut bytes);
    for record in records {
        report.push(record).unwrap();
    }
    report.finish().unwrap();
    String::from_utf8(bytes).unwrap()
}

#[test]
fn every_format_shows_the_solutions_and_what_is_open() {
    let open = Open::everything(Open::REFUSED, "past some limit", None);
    let records = [
        pair(2, 19),
        PairRecord::unsolved(&Problem::new(3, 1).unwrap(), open),
    ];
    for &format in Format::ALL {
        let text = written(format, table(), &records);
        assert!(
            text.contains("1429") && text.contains("past some limit"),
            "{text}"
        );
        assert!(text.to_lowercase().contains("incomplete"), "{text}");
        assert_eq!(format.name().to_uppercase().parse(), Ok(format));
    }
    assert!(
        "xml"
            .parse::<Format>()
            .unwrap_err()
            .to_string()
            .contains("text, json")
    );
}

#[test]
fn csv_is_sorted_unless_the_order_is_promised() {
    let records = [pair(2, 1), pair(1, 2)];
    let csv = |table| written(Format::Csv, table, &records);
    assert_eq!(csv(table()), "c1,c2,x,y,n\n1,2,5,3,3\n2,1,11,3,5\n");
    assert_eq!(
        csv(table().with_order(Order::Ascending)),
        "c1,c2,x,y,n\n2,1,11,3,5\n1,2,5,3,3\n"
    );
}

#[test]
fn what_csv_cannot_hold_is_returned() {
    let problem = Problem::new(1, 1).unwrap().with_lambda(2).unwrap();
    let record = PairRecord::of(
        &problem.solve(&Options::default()).unwrap(),
        Details::default(),
    );
    let notes = |format| Report::pair(format, io::sink()).push(&record).unwrap();
    assert_eq!(
        notes(Format::Csv),
        ["(1, 1): Also x = 1, y = 1, for any n."]
    );
    assert!(notes(Format::Text).is_empty());

    let json = serde_json::to_string(&record).unwrap();
    let read: PairRecord = serde_json::from_str(&json).unwrap();
    assert_eq!(
        (read.x_with_y_one, read.solutions),
        (Some(1.into()), record.solutions)
    );
}

#[test]
fn json_reads_back() {
    for text in ["x^2 - 2*y^2 = 1", "x - y = 1", "x^3 - 2*y^3 = 1"] {
        let equation: thue::Equation = text.parse().unwrap();
        let outcome = equation.solve(&thue::Options::default());
        let details = Details::default().with_explanation(true);
        let record = PointsRecord::of_thue(&equation, &outcome, details);
        let mut report = Report::points(Format::Json, Vec::new());
        report.push(&record).unwrap();
        let read: PointsRecord = serde_json::from_slice(&report.finish().unwrap()).unwrap();
        assert_eq!(read, record);
    }
}

/// The last byte of each write.
struct Ends(Vec<u8>);

impl Write for Ends {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.extend(bytes.last());
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn a_long_table_is_written_in_pieces_of_whole_lines() {
    let mut record = pair(2, 19);
    for &format in Format::ALL {
        let table = table().with_order(Order::Ascending);
        let mut report = Report::table(format, table, Ends(Vec::new()));
        for _ in 0..4000 {
            record.c2 += 1;
            report.push(&record).unwrap();
        }
        let Ends(ends) = report.finish().unwrap();
        assert!(
            ends.len() > 2 && ends.iter().all(|&end| end == b'\n'),
            "{format}"
        );
    }
}

#[test]
fn a_full_writer_is_an_error() {
    let mut room = [0; 10];
    let mut report = Report::pair(Format::Text, &mut room[..]);
    report.push(&pair(2, 19)).unwrap();
    assert!(matches!(report.finish(), Err(Error::Output(_))));
}

#[test]
fn a_repeat_is_not_counted_but_json_hides_no_open_line() {
    let (proved, mut open) = (pair(2, 19), pair(2, 19));
    open.status = lrn_report::Status::Incomplete;
    for (format, incomplete) in [(Format::Csv, 0), (Format::Json, 1)] {
        let mut report = Report::table(format, table(), Vec::new());
        for record in [&proved, &pair(2, 1), &open, &open] {
            report.push(record).unwrap();
        }
        let tally = report.tally();
        assert_eq!(
            [tally.answers, tally.solutions, tally.incomplete],
            [2, 4, incomplete]
        );
    }
}

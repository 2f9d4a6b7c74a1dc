//! The equation of the command line, or those of a file.

use std::cell::RefCell;

use polyparse::Noted;

use crate::args::EquationArgs;
use crate::console;
use crate::failure::{Exit, Failure, Result};
use crate::input::{Input, read_equations};

/// Reads one equation, or says why it cannot.
type Reader<E> = fn(&str) -> std::result::Result<Noted<E>, String>;

pub struct Jobs<E> {
    pub jobs: Box<dyn Iterator<Item = Result<E>> + Send>,
    pub size: u64,
    /// Whether the file had a bad line.
    pub exit: Exit,
}

impl<E: Send + 'static> Jobs<E> {
    pub fn read(args: &EquationArgs, reader: Reader<E>) -> Result<Self> {
        Self::read_each(args, reader, |_| {})
    }

    /// As [`Self::read`], and `see` is shown every equation first.
    pub fn read_each(
        args: &EquationArgs,
        reader: Reader<E>,
        mut see: impl FnMut(&E),
    ) -> Result<Self> {
        let read = move |text: &str| reader(text).map_err(Failure::bad_input);
        let Some(path) = &args.input else {
            let Noted { value, notes } = read(args.equation.as_deref().unwrap_or_default())?;
            notes.iter().for_each(console::note);
            see(&value);
            return Ok(Self {
                jobs: Box::new([Ok(value)].into_iter()),
                size: 1,
                exit: Exit::Complete,
            });
        };
        let see = RefCell::new(see);
        let Input { spool, exit, .. } = read_equations(path, |text| {
            let Noted { value, notes } = read(text)?;
            see.borrow_mut()(&value);
            Ok(notes)
        })?;
        let size = spool.count;
        let jobs = Box::new(spool.into_lines()?.map(move |line| Ok(read(&line?)?.value)));
        Ok(Self { jobs, size, exit })
    }
}
